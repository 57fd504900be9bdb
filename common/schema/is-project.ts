import { ROOT_FILE } from './program-files.ts';
import type { Input, Program } from './program.ts';

export const BUILD_SCRIPT = 'build.zig';
export const MANIFEST = 'build.zig.zon';

/** Whether build.zig decides what is built. Beside a main.zig it does so only on request. */
export const isProject = ({ build, source, files = {} }: Program): boolean =>
  build !== undefined || (source === undefined && BUILD_SCRIPT in files && !(ROOT_FILE in files));

/** What `zig init` writes. It leaves the arguments to the run, so that one build serves every input. */
const PASSES_ARGS_ON =
  /\bif \(b\.args\) \|(\w+)\|\s*(?:\{\s*\w+\.addArgs\(\1\);\s*\}(?!\s*else)|\w+\.addArgs\(\1\);)/g;

/** Whether the graph of steps may depend on the arguments. */
export function readsArgs({ files = {} }: Program): boolean {
  const script = files[BUILD_SCRIPT];
  return typeof script === 'string' && /\b(?:b|builder)\.args\b/.test(script.replace(PASSES_ARGS_ON, ''));
}

/** The program to compile for one input. It is `program` itself unless its build script reads the arguments. */
export const programFor = (program: Program, { args = [] }: Input): Program =>
  args.length > 0 && !program.build?.args && isProject(program) && readsArgs(program)
    ? { ...program, build: { ...program.build, args } }
    : program;
