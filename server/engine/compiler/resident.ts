import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/program-files.ts';
import { readCompilerReply } from './compiler-replies.ts';
import type { Invocation } from './command-line.ts';
import { cSources, type Compilation } from './compilation.ts';
import { readOutcome, type Outcome } from './outcome.ts';
import { targetSuffix } from '../toolchain/wasm-target.ts';
import { collect, SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

const WARM_UP_MS = 60_000;

/** Names the resident compilers that can take `compilation`. Their command line is fixed, so most settings rule them out. */
export function residentKind(compilation: Compilation): string | undefined {
  // When the root gains fields, Zig's incremental mode loses track of it, and runs the warm-up's tests.
  if (compilation.rootHasFields) return undefined;
  const isPlain =
    !compilation.arch &&
    !compilation.graph &&
    compilation.optimize === 'Debug' &&
    !compilation.libc &&
    !compilation.usesCImport &&
    !compilation.usesTailCalls &&
    !compilation.options;
  if (!isPlain || Object.keys(compilation.modules).length > 0 || cSources(compilation).length > 0)
    return undefined;
  return `${compilation.mode} ${compilation.emit ? 'build' : 'check'}${targetSuffix(compilation)}`;
}

export interface ResidentOptions {
  sandbox: SandboxOptions;
  workDir: string;
  seeds: string[];
  warmUpSource: string;
  invocation: Invocation;
}

/** A compiler that has loaded std and is forked for each compile; see launcher/resident.zig. */
export class Resident {
  readonly #workspace: Workspace;
  readonly #process: SandboxedProcess;
  readonly #outputName: string | undefined;

  private constructor(workspace: Workspace, { sandbox, invocation }: ResidentOptions) {
    this.#workspace = workspace;
    this.#outputName = invocation.outputName;
    this.#process = new SandboxedProcess(
      sandbox,
      workspace,
      [...invocation.command, '-fincremental'],
      'resident',
    );
  }

  /** Undefined where one cannot be kept, as when ptrace is forbidden. */
  static async start(options: ResidentOptions): Promise<Resident | undefined> {
    const workspace = new Workspace(options.workDir);
    for (const seed of options.seeds) await workspace.seed(seed);
    workspace.write(new Map([[ROOT_FILE, utf8Encode(options.warmUpSource)]]));
    const resident = new Resident(workspace, options);
    const { stdout } = await collect(resident.#process, AbortSignal.timeout(WARM_UP_MS));
    if (!resident.alive || readCompilerReply(stdout)?.errors.length !== 0) {
      await resident.close();
      return undefined;
    }
    // The compiler has read the seeded caches into memory, so their files can go.
    workspace.dropSeeds();
    workspace.keepFolders();
    workspace.clear();
    return resident;
  }

  get alive(): boolean {
    return this.#process.alive;
  }

  async compile(compilation: Compilation, signal: AbortSignal): Promise<Outcome> {
    try {
      this.#workspace.write(compilation.files);
      this.#process.startCompile();
      return readOutcome(await collect(this.#process, signal), this.#workspace, this.#outputName);
    } finally {
      this.#workspace.clear();
    }
  }

  async close(): Promise<void> {
    await this.#process.close();
    await this.#workspace.remove();
  }
}
