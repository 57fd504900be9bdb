import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import { readCompilerReply } from './compiler-replies.ts';
import { graphOf, type Invocation } from './command-line.ts';
import { cSources, makesProgram, type Compilation } from './compilation.ts';
import { SOURCE_DIR_BY_NAME } from './module-graph.ts';
import { SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
import type { Workspace } from '../sandbox/workspace.ts';

const WARM_UP_MS = 60_000;

/** Names the resident compilers that can take a compile: those with its command line, which is fixed. */
export function residentKind(compilation: Compilation, { command }: Invocation): string | undefined {
  const { rootHasFields, arch, plain, usesCImport, isBuildScript, cObjects = [] } = compilation;
  // When the root gains fields, Zig's incremental mode loses track of it, and runs the warm-up's tests.
  if (rootHasFields || arch || plain || usesCImport || isBuildScript || !makesProgram(compilation))
    return undefined;
  const { modules, flags } = graphOf(compilation);
  const hasOnlyZig =
    cObjects.filter(Boolean).length === modules.flatMap(({ cSources }) => cSources).length &&
    modules.every(({ root }, index) => root?.endsWith('.zig') ?? index > 0);
  // A response file has one name for any arguments.
  const isWhole = !command.some((arg) => arg.startsWith('@../'));
  return hasOnlyZig && isWhole && !flags.includes('--test-runner') ? command.join('\0') : undefined;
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
  graph,
}: Compilation): boolean =>
  optimize === 'Debug' &&
  !(libc || usesTailCalls || usesSimd || exports || usesAllOfStd || options || graph) &&
  Object.keys(modules).length === 0;

const EMPTY_ARCHIVE = utf8Encode('!<arch>\n');
/** A module with only a "linking" section, of version 2. */
const EMPTY_OBJECT = utf8Encode('\0asm\x01\0\0\0\0\x09\x07linking\x02');

/** What a resident compiler for `compilation` compiles first. It holds none of the program's text or code. */
export function warmUpFor(compilation: Compilation, source: string): Compilation {
  const { graph, options, cObjects } = compilation;
  const [root, ...others] = graph
    ? graph.modules.flatMap(({ root }) => root?.replace(`${SOURCE_DIR_BY_NAME}/`, '') ?? [])
    : [ROOT_FILE, ...Object.values(compilation.modules)];
  const files: Files = new Map(others.map((file) => [file, new Uint8Array()]));
  const linked = graph?.linked.map((each) => ({
    ...each,
    bytes: each.fileName.endsWith('.a') ? EMPTY_ARCHIVE : EMPTY_OBJECT,
  }));
  return {
    ...compilation,
    // A plain program's C files are found by their names.
    files: new Map([
      ...cSources(compilation).map((file) => [file, new Uint8Array()] as const),
      ...files.set(root!, utf8Encode(source)),
    ]),
    options: options && {},
    cObjects: cObjects?.map(() => EMPTY_OBJECT),
    graph: graph && { ...graph, linked: linked! },
  };
}

/**
 * Starts a compiler that loads std and is then forked for each compile; see launcher/resident.zig. `workspace` holds
 * the warm-up. Undefined where a resident cannot be kept, as when ptrace is forbidden.
 */
export async function startResident(
  sandbox: SandboxOptions,
  workspace: Workspace,
  command: string[],
): Promise<SandboxedProcess | undefined> {
  const resident = new SandboxedProcess(sandbox, workspace, [...command, '-fincremental'], 'resident');
  const { stdout } = await resident.finished(AbortSignal.timeout(WARM_UP_MS));
  if (!resident.alive || readCompilerReply(stdout)?.errors.length !== 0)
    return void (await resident.dispose());
  // The compiler has read the seeded caches into memory, so their files can go.
  workspace.dropSeeds();
  workspace.keepFolders();
  workspace.clear();
  return resident;
}
