import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_RELEASE, RELEASES } from '../../releases/table.ts';
import { FAILURE_FORM, parseFailure } from '../../common/failures/failure-text.ts';
import { LIMITS, OWN_LIMITS } from '../../common/schema/limits.ts';
import type { Optimize, Program } from '../../common/schema/program.ts';

type Pairs = Record<string, string>;
/** The operands give the files, and the command gives the mode. Only `run` and `test` write coverage. */
type NotFlags = 'source' | 'files' | 'mode' | 'coverage';

/** The flags that `run`, `test` and `compare` share. */
export interface ProgramFlags extends Omit<Program, NotFlags | 'modules' | 'options' | 'build'> {
  step?: string;
  module?: Pairs;
  option?: [string, string][];
  env?: Pairs;
  stdin?: string | false;
  timeout?: number;
  json?: boolean;
}

function pairOf(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=value.');
  return [text.slice(0, at), text.slice(at + 1)];
}

const addPair = (text: string, earlier: Pairs | undefined): Pairs => ({
  ...earlier,
  ...Object.fromEntries([pairOf(text)]),
});

/** As with `zig build`, a name alone is a flag. */
const addOption = (text: string, earlier: [string, string][] = []): [string, string][] => [
  ...earlier,
  pairOf(text.includes('=') ? text : `${text}=true`),
];

function milliseconds(text: string): number {
  const ms = Number(text);
  if (Number.isInteger(ms) && ms >= 1 && ms <= OWN_LIMITS.maxRunMs) return ms;
  throw new InvalidArgumentError(`Give milliseconds, from 1 to ${OWN_LIMITS.maxRunMs}.`);
}

function failure(text: string): object {
  const parsed = parseFailure(text);
  if (parsed) return parsed;
  throw new InvalidArgumentError(`Write it as ${FAILURE_FORM}.`);
}

export function withProgramFlags(command: Command): Command {
  const modes: Optimize[] = ['Debug', 'ReleaseSafe', 'ReleaseFast', 'ReleaseSmall'];
  const fields: Record<Exclude<keyof Program, NotFlags>, Option> = {
    zig: new Option(
      '--zig <release>',
      `the Zig release: ${RELEASES.map(({ id }) => id).join(', ')}, latest or auto (default: ${DEFAULT_RELEASE.id})`,
    ),
    usize: new Option(
      '--usize <bits>',
      'the bits of a usize: 32 or 64 (default: 64 with --zig and no libc, else 32)',
    ).argParser(Number),
    optimize: new Option('-O, --optimize <mode>', 'the optimize mode (default: Debug)').choices(modes),
    libc: new Option('--libc', 'link libc (default: with a .c file or @cImport)'),
    modules: new Option('-M, --module <name=file>', 'make a file importable by name; repeatable').argParser(
      addPair,
    ),
    options: new Option(
      '-D, --option <name=value>',
      'an option of build.zig, or else a value in @import("build_options"); repeatable',
    ).argParser(addOption),
    build: new Option('--step <name>', "the step of a project's build.zig (default: run, or test)"),
    flow: new Option('--flow', 'also list the errors and nulls that the program handled'),
    values: new Option('--values', 'also print the variables of each frame of a trace'),
    fail: new Option('--fail <failure>', 'make one thing fail, as `zigpen inject` names it').argParser(
      failure,
    ),
  };
  for (const option of Object.values(fields)) command.addOption(option);
  return command
    .option('-e, --env <name=value>', 'set an environment variable; repeatable', addPair)
    .option('--stdin <text>', 'give the program this text in place of standard input')
    .option('--no-stdin', 'give the program no input, and do not wait for any')
    .option('--timeout <ms>', `the time limit of a run (default: ${LIMITS.runMs})`, milliseconds)
    .option('--json', "print the API's reply in place of the output");
}

/** Separates the operands from what follows `--`, which goes to the program. */
export function splitAtDashes(operands: string[], argv = process.argv): { own: string[]; args: string[] } {
  const dashes = argv.indexOf('--');
  const count = operands.length - (dashes < 0 ? 0 : argv.length - dashes - 1);
  return { own: operands.slice(0, count), args: operands.slice(count) };
}
