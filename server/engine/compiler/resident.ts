import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import { readCompilerReply } from './compiler-replies.ts';
import type { Invocation } from './command-line.ts';
import { cSources, type Compilation } from './compilation.ts';
import { readCompilerRun, type CompilerRun } from './compiler-run.ts';
import { SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import type { Workspace } from '../sandbox/workspace.ts';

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

/** A compiler that has loaded std and is forked for each compile; see launcher/resident.zig. */
export interface Resident {
  isAlive(): boolean;
  compile(files: Files, generated: Files, signal: AbortSignal): Promise<CompilerRun>;
  close(): Promise<void>;
}

/** `workspace` holds the warm-up. Undefined where a resident cannot be kept, as when ptrace is forbidden. */
export async function startResident(
  sandbox: SandboxOptions,
  workspace: Workspace,
  { command, outputName }: Invocation,
): Promise<Resident | undefined> {
  const child = new SandboxedProcess(sandbox, workspace, [...command, '-fincremental'], 'resident');
  const close = (): Promise<void> => child.close().then(() => workspace.remove());
  const { stdout } = await child.finished(AbortSignal.timeout(WARM_UP_MS));
  if (!child.alive || readCompilerReply(stdout)?.errors.length !== 0) return void (await close());
  // The compiler has read the seeded caches into memory, so their files can go.
  workspace.dropSeeds();
  workspace.keepFolders();
  workspace.clear();

  async function compile(files: Files, generated: Files, signal: AbortSignal): Promise<CompilerRun> {
    try {
      await workspace.load(files, generated);
      child.startCompile();
      return { ...readCompilerRun(await child.finished(signal), workspace, outputName), wasResident: true };
    } finally {
      workspace.clear();
    }
  }
  return { isAlive: () => child.alive, compile, close };
}
