import { LIMITS } from '../../common/schema/limits.ts';
import type { Frame, Result } from '../../common/schema/result.ts';
import { createRunner } from '../start/runner.ts';
import { describeValues } from '../../common/schema/describe-values.ts';
import { explanations } from '../jobs/explanations.ts';
import { describeFlow, placeOf } from './describe-flow.ts';
import { splitAtDashes, type ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { inputOf, sharedStdin } from './read-input.ts';
import { rootRenamer } from './rename-root.ts';
import { runnerOptions } from './runner-options.ts';
import { sideBySide } from './side-by-side.ts';

const DEFAULT_WIDTH = 120;

function outcomeOf({ status, exitCode, error, panic }: Result): string {
  const exit = exitCode === null ? '' : `exit ${exitCode}`;
  if (status === 'exited') return exit;
  const what =
    status === 'error' ? `error.${error}` : status === 'panic' ? `panic: ${panic}` : status.replace('_', ' ');
  return exit ? `${what} (${exit})` : what;
}

const traceOf = (frames: Frame[]): string =>
  frames.map((frame) => `${placeOf(frame)} in ${frame.function}`).join('\n');

/** Each row's label, the fields that mark it as different, and its text. */
const ROWS: [string, (keyof Result)[], (result: Result) => string][] = [
  ['outcome', ['status', 'exitCode', 'error', 'panic'], outcomeOf],
  ['stdout', ['stdout'], ({ stdout }) => stdout],
  ['stderr', ['stderr'], ({ stderr }) => stderr],
  ['error trace', ['errorReturnTrace'], ({ errorReturnTrace }) => traceOf(errorReturnTrace)],
  ['stack trace', ['stackTrace'], ({ stackTrace }) => traceOf(stackTrace)],
  ['tests', ['tests'], ({ tests }) => tests.map(({ name, status }) => `${status} ${name}`).join('\n')],
  ['handled', ['flow'], ({ flow = [] }) => flow.map(describeFlow).join('\n')],
  [
    'values',
    ['errorReturnTrace', 'stackTrace', 'leaks', 'tests', 'flow'],
    (result) => describeValues(result).join('\n'),
  ],
  ['notes', ['message', 'notices'], (result) => explanations(result).join('\n')],
];

export async function compareFiles(operands: string[], flags: ProgramFlags): Promise<void> {
  const { own: names, args } = splitAtDashes(operands);
  if (names.length < 2 || names.length > LIMITS.variants) {
    throw new Error(`Name from 2 to ${LIMITS.variants} programs to compare, not ${names.length}.`);
  }
  const loaded = names.map((name) => ({ name, ...loadProgram([name], flags) }));
  const variants = loaded.map(({ name, program }) => ({ name, ...program }));
  const inputs = [{ name: 'default', ...inputOf(flags, args) }];

  const runner = await createRunner(runnerOptions());
  const reply = await runner
    .compare({ variants, inputs }, { openStdin: sharedStdin() })
    .finally(runner.close);
  if (flags.json) return console.log(JSON.stringify(reply, null, 2));

  const { results, differs } = reply.rows[0]!;
  const rows = ROWS.map(([label, fields, textOf]) => ({
    label: `${fields.some((field) => differs.includes(field)) ? '≠' : '='} ${label}`,
    cells: results.map((result, at) => {
      const text = textOf(result);
      return label === 'stdout' ? text : rootRenamer(loaded[at]!.rootName)(text);
    }),
  })).filter(({ cells }) => cells.some(Boolean));
  const width = process.stdout.columns || Number(process.env.COLUMNS) || DEFAULT_WIDTH;
  console.log(sideBySide([{ label: '', cells: names }, ...rows], width));
  console.log(differs.length ? `\nThey differ in: ${differs.join(', ')}.` : '\nThe results are the same.');
}
