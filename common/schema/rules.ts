import { BUILD_SCRIPT, ROOT_FILE } from './file-names.ts';
import { isProject } from './is-project.ts';
import { fileNameFault, foldersOf } from '../text/file-names.ts';
import { LIMITS } from './limits.ts';
import type { Input, Program } from './program.ts';

/** What is wrong with a request, and where. `message` is a whole sentence. */
export interface Fault {
  path: PropertyKey[];
  message: string;
}

const MODULE_NAME = /^[A-Za-z_][\w.-]{0,63}$/;
const BUILT_IN_MODULES = ['std', 'builtin', 'root'];

/** A user's text, fit to stand in a message: escaped, and cut when it is long. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

export const fileLimitOf = (program: Program): number =>
  isProject(program) ? LIMITS.projectFiles : LIMITS.files;

function* projectFaults(program: Program, names: Set<string>): Generator<Fault> {
  if (!names.has(BUILD_SCRIPT))
    yield { path: ['build'], message: `The project has no ${BUILD_SCRIPT}. Give files["${BUILD_SCRIPT}"].` };
  for (const field of ['modules', 'options'] as const) {
    if (Object.keys(program[field] ?? {}).length === 0) continue;
    const advice = field === 'options' ? ' Give its -D options in "build.options".' : '';
    yield { path: [field], message: `In a project, ${BUILD_SCRIPT} declares the ${field}.${advice}` };
  }
  const { options = {}, args = [] } = program.build ?? {};
  for (const [name, value] of Object.entries(options)) {
    if (/^[^=\0]+$/.test(name) && !String(value).includes('\0')) continue;
    const message = `The option ${quote(name)} has an empty name, "=" in its name, or a NUL character.`;
    yield { path: ['build', 'options'], message };
  }
  for (const fault of inputFaults({ args })) yield { ...fault, path: ['build', ...fault.path] };
}

export function* programFaults(program: Program, fileLimit = fileLimitOf(program)): Generator<Fault> {
  const { source, files = {} } = program;
  const names = new Set(Object.keys(files));
  if (source !== undefined && names.has(ROOT_FILE)) {
    yield { path: ['source'], message: `Give either "source" or files["${ROOT_FILE}"], not both.` };
  } else if (source === undefined && !names.has(ROOT_FILE) && !isProject(program)) {
    yield { path: [], message: `The program has no ${ROOT_FILE}. Give "source" or files["${ROOT_FILE}"].` };
  }
  if (source !== undefined || !isProject(program)) names.add(ROOT_FILE);
  if (names.size > fileLimit) {
    yield {
      path: ['files'],
      message: `There are ${names.size} files; the limit is ${fileLimit}.`,
    };
    return;
  }
  yield* fileFaults(names);
  if (isProject(program)) return yield* projectFaults(program, names);
  yield* moduleFaults(program, names);
  for (const name of Object.keys(program.options ?? {})) {
    if (name !== '' && !/\p{Cc}/u.test(name)) continue;
    yield {
      path: ['options'],
      message: `The option name ${quote(name)} is empty or holds a control character.`,
    };
  }
}

function* fileFaults(names: Set<string>): Generator<Fault> {
  for (const name of names) {
    const fault = fileNameFault(name);
    const clash = fault ? undefined : foldersOf(name).find((folder) => names.has(folder));
    if (fault) yield { path: ['files'], message: `The file name ${quote(name)} ${fault}.` };
    if (clash)
      yield { path: ['files'], message: `${quote(clash)} is both a file and a folder of ${quote(name)}.` };
  }
}

function* moduleFaults({ modules = {}, options }: Program, files: Set<string>): Generator<Fault> {
  const entries = Object.entries(modules);
  if (entries.length > LIMITS.files) {
    yield {
      path: ['modules'],
      message: `There are ${entries.length} modules; the limit is ${LIMITS.files}.`,
    };
    return;
  }
  for (const [name, file] of entries) {
    const fault = moduleNameFault(name, options !== undefined) ?? moduleFileFault(file, files);
    if (fault) yield { path: ['modules'], message: `The module ${quote(name)} ${fault}.` };
  }
}

function moduleNameFault(name: string, hasOptions: boolean): string | undefined {
  if (!MODULE_NAME.test(name))
    return 'needs a name of up to 64 letters, digits, "_", "-" or "." that starts with a letter';
  if (/\.(?:zig|zon)$/.test(name)) return 'has a name that @import reads as a file; drop its extension';
  if (BUILT_IN_MODULES.includes(name)) return "has the name of one of Zig's own";
  if (name === 'build_options' && hasOptions) return 'is already made from "options"';
  return undefined;
}

function moduleFileFault(file: string, files: Set<string>): string | undefined {
  if (!files.has(file)) return `points to ${quote(file)}, which is not among the files`;
  if (!/\.(?:zig|zon)$/.test(file)) return `points to ${quote(file)}, which is not a .zig or .zon file`;
  if (file === ROOT_FILE) return `points to ${ROOT_FILE}, which is the root: use @import("root")`;
  return undefined;
}

/** A process gets its arguments and environment as NUL-terminated strings. */
export function* inputFaults({ args = [], env = {} }: Input): Generator<Fault> {
  for (const [index, arg] of args.entries()) {
    if (arg.includes('\0'))
      yield { path: ['args', index], message: 'An argument cannot hold a NUL character.' };
  }
  for (const [name, value] of Object.entries(env)) {
    if (!/^[^=\0]+$/.test(name)) {
      yield { path: ['env'], message: `The variable name ${quote(name)} is empty or holds "=" or NUL.` };
    } else if (value.includes('\0')) {
      yield { path: ['env'], message: `The value of ${quote(name)} cannot hold a NUL character.` };
    }
  }
}

export function* injectFaults({ optimize = 'Debug', fail }: Program): Generator<Fault> {
  if (optimize !== 'Debug')
    yield { path: ['optimize'], message: `Injecting failures needs Debug, not ${optimize}.` };
  if (fail)
    yield { path: ['fail'], message: 'The search chooses its own failures. To run this one, use `run`.' };
}
