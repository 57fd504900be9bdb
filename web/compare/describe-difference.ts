import { comparableOutput } from '../../common/schema/comparable-output.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Frame, Result } from '../../common/schema/result.ts';
import { outcomeOf, passedTests } from '../results/outcome.ts';
import { isOwnFile } from '../results/trace-steps.ts';
import { listOf, plural } from '../amounts.ts';
import { letterOf } from '../wording.ts';

export interface Compared {
  result: Result;
  ownFiles?: readonly string[];
}

/** What a variant did, as the words after its letter: the verb for one subject and for several, then the rest. */
type Clause = [singular: string, plural: string, rest: string];

const lineOf = ({ file, line }: Pick<Frame, 'file' | 'line'>): string =>
  file === ROOT_FILE ? `line ${line}` : `${file}:${line}`;

function handled({ flow = [] }: Result): Clause | undefined {
  const error = flow.find(({ kind }) => kind === 'error');
  if (error) {
    return ['catches', 'catch', `error.${error.error}${error.origin ? ` from ${lineOf(error.origin)}` : ''}`];
  }
  return flow[0] && ['sees', 'see', `only a null, at ${lineOf(flow[0].handledAt)}`];
}

function clauseOf({ result, ownFiles }: Compared): Clause {
  const { status, exitCode, diagnostics, tests, leaks } = result;
  const first = (frames: Frame[], lead: string): string => {
    const frame = frames.find(({ file }) => isOwnFile(file, ownFiles));
    return frame ? ` ${lead} ${lineOf(frame)}${frame.function && ` in ${frame.function}`}` : '';
  };
  if (status === 'compile_error') {
    const place = diagnostics.find(({ line }) => line > 0);
    return ['does', 'do', `not compile${place ? ` (${lineOf(place)})` : ''}`];
  }
  if (status === 'error')
    return ['fails', 'fail', `with error.${result.error}${first(result.errorReturnTrace, 'from')}`];
  if (status === 'panic') return ['panics', 'panic', first(result.stackTrace, 'at').trim()];
  if (status === 'trap') return ['traps', 'trap', first(result.stackTrace, 'at').trim()];
  if (status !== 'exited') return ['reaches', 'reach', `the ${outcomeOf(result).text}`];
  const leaked = leaks.length || tests.flatMap((test) => test.leaks).length;
  const leaking = leaked ? `, leaking ${plural(leaked, 'allocation')}` : '';
  if (tests.length) return ['passes', 'pass', `${passedTests(result)}${leaking}`];
  return ['exits', 'exit', `with ${exitCode}${leaking}`];
}

/** Variants that did the same share a clause. */
function sayClauses(clauses: Clause[]): string[] {
  const groups = new Map<string, number[]>();
  clauses.forEach((clause, index) =>
    groups.set(String(clause), [...(groups.get(String(clause)) ?? []), index]),
  );
  return [...groups.values()].map((members) => {
    const [singular, many, rest] = clauses[members[0]!]!;
    const everyone = members.length === 2 ? 'both' : 'all';
    const subject = groups.size === 1 ? everyone : listOf(members.map(letterOf));
    return `${subject} ${members.length === 1 ? singular : many} ${rest}`.trim();
  });
}

const allSame = (values: unknown[]): boolean => new Set(values.map(String)).size <= 1;

/** The difference between several runs, or how a single one ended. Undefined until each has a result. */
export function summarize(
  runs: readonly Partial<Compared>[],
): { differs: boolean; sentence: string } | undefined {
  if (!runs[0] || !runs.every((run): run is Compared => Boolean(run.result))) return undefined;
  return runs.length > 1
    ? describeDifference(runs)
    : { differs: false, sentence: `Finished: ${outcomeOf(runs[0].result!).text}.` };
}

/**
 * How two or more runs on one input differ, in a sentence.
 *
 * @example
 * describeDifference([{ result: a }, { result: b }]).sentence;
 * // "Same stdout; A catches error.BadMove from line 7; B sees only a null, at line 15."
 */
export function describeDifference(runs: readonly Compared[]): { differs: boolean; sentence: string } {
  const ran = runs.map(({ result }) => result).filter(({ status }) => status !== 'compile_error');
  const same = (stream: 'stdout' | 'stderr'): boolean =>
    allSame(ran.map((result) => comparableOutput(result, stream)));
  const endings = runs.map(clauseOf);
  // Variants that end alike may still differ in the errors and nulls that they handled.
  const ways = runs.map(({ result }, index) => handled(result) ?? endings[index]!);
  const showWays = allSame(endings) && ran.every(({ status }) => status === 'exited') && !allSame(ways);
  const clauses = showWays ? ways : endings;
  const printed = ran.length > 1 && ran.some(({ stdout }) => stdout);
  const parts = [
    ...(printed ? [same('stdout') ? 'same stdout' : 'different stdout'] : []),
    ...(allSame(endings) && !same('stderr') ? ['different stderr'] : []),
    ...sayClauses(clauses),
  ];
  return {
    differs: !allSame(clauses) || !same('stdout') || !same('stderr'),
    sentence: `${parts.join('; ').replace(/^./, (letter) => letter.toUpperCase())}.`,
  };
}
