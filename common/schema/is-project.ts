import { BUILD_SCRIPT, ROOT_FILE } from './file-names.ts';
import type { Input, Program } from './program.ts';

/** Whether build.zig decides what is built. Beside a main.zig it does so only on request. */
export const isProject = ({ build, source, files = {} }: Program): boolean =>
  build !== undefined || (source === undefined && BUILD_SCRIPT in files && !(ROOT_FILE in files));

/** What `zig init` writes. It leaves the arguments to the run, so that one build serves every input. */
const PASSES_ARGS_ON =
  /\bif \(\w+\.args\) \|(\w+)\|\s*(?:\{\s*\w+\.addArgs\(\1\);\s*\}(?!\s*else)|\w+\.addArgs\(\1\);)|\.addPassthruArgs\(\)/g;
const NAMES_ARGS = /\.\s*args\b|"args"/;
const HAS_GENERATOR = /\.(?:add\w{0,20}Output\w{0,20}Arg|captureStd)/;
const IMPORT = /@import\(\s*"([^"\n]*)"/g;

/** The path that `name` stands for in `file`. */
function beside(file: string, name: string): string {
  const parts: string[] = [];
  for (const part of `${file}/../${name}`.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Whether the build may depend on the arguments. A wrong yes only has the script run again for each input. */
export function readsArgs({ files = {} }: Program): boolean {
  const scripts = new Set([BUILD_SCRIPT]);
  let code = '';
  for (const file of scripts) {
    const text = files[file] ?? '';
    if (typeof text !== 'string') return true;
    code += text;
    for (const [, name] of text.matchAll(IMPORT)) {
      if (/\.z(?:ig|on)$/.test(name!)) scripts.add(beside(file, name!));
      // A package's code cannot be seen from here, and may be handed the builder.
      else if (name !== 'std' && name !== 'builtin') return true;
    }
  }
  const rest = code.replace(PASSES_ARGS_ON, '');
  // A generator runs with the build, so it cannot wait for the run's arguments.
  return NAMES_ARGS.test(rest) || (rest !== code && HAS_GENERATOR.test(code));
}

/** The program to compile for one input. It is `program` itself unless its build script reads the arguments. */
export const programFor = (program: Program, { args = [] }: Input): Program =>
  args.length > 0 && !program.build?.args && isProject(program) && readsArgs(program)
    ? { ...program, build: { ...program.build, args } }
    : program;
