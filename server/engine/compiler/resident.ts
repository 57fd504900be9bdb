import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import { readCompilerReply } from './compiler-replies.ts';
import type { Invocation } from './command-line.ts';
import { cSources, type Compilation } from './compilation.ts';
import { readCompilerRun, type CompilerRun } from './compiler-run.ts';
import { collect, SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

const WARM_UP_MS = 60_000;

/** Names the resident compilers that can take a compile: those with its command line, which is fixed. */
export function residentKind(compilation: Compilation, { command }: Invocation): string | undefined {
  // When the root gains fields, Zig's incremental mode loses track of it, and runs the warm-up's tests.
  if (compilation.rootHasFields || compilation.arch || compilation.graph) return undefined;
  const hasC = compilation.usesCImport || cSources(compilation).length > 0;
  const hasOnlyZig = !hasC && Object.values(compilation.modules).every((file) => file.endsWith('.zig'));
  return hasOnlyZig ? command.join('\0') : undefined;
}

/** Whether it has the settings that most programs have. */
export const isUsual = ({
  optimize,
  libc,
  usesTailCalls,
  usesSimd,
  exports,
  usesAllOfStd,
  options,
  modules,
}: Compilation): boolean =>
  optimize === 'Debug' &&
  !(libc || usesTailCalls || usesSimd || exports || usesAllOfStd || options) &&
  Object.keys(modules).length === 0;

/** What a resident compiler for `compilation` compiles first. It holds none of the program's text. */
export function warmUpFor(compilation: Compilation, source: string): Compilation {
  const emptyModules = Object.values(compilation.modules).map((file) => [file, new Uint8Array()] as const);
  const files = new Map([...emptyModules, [ROOT_FILE, utf8Encode(source)]]);
  return { ...compilation, files, options: compilation.options && {} };
}

export interface ResidentOptions {
  sandbox: SandboxOptions;
  workDir: string;
  seeds: string[];
  /** The warm-up, and its command. */
  files: Files;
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
    workspace.write(options.files);
    workspace.write(options.invocation.generated, workspace.dir);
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

  async compile(files: Files, generated: Files, signal: AbortSignal): Promise<CompilerRun> {
    try {
      this.#workspace.write(files);
      this.#workspace.write(generated, this.#workspace.dir);
      this.#process.startCompile();
      return readCompilerRun(await collect(this.#process, signal), this.#workspace, this.#outputName);
    } finally {
      this.#workspace.clear();
    }
  }

  async close(): Promise<void> {
    await this.#process.close();
    await this.#workspace.remove();
  }
}
