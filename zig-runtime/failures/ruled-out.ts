// Tells the crashes that a program's author asserts to be impossible from those that are findings.
import type { SourcePlace } from '../../common/failures/failure-text.ts';
import type { Failure } from '../../common/schema/failure.ts';
import type { Result } from '../../common/schema/result.ts';
import { offsetOfPlace } from '../../common/text/columns.ts';
import type { TrialFrame, TrialResult } from '../artifact/probes.ts';
import { endOfStatement, statementAt, type Source, type SourceOf } from './statements.ts';

const UNWRAPS_ERROR = 'attempt to unwrap error';
const NEARBY_LINES = 20;
const NEARBY_CHARACTERS = 2000;

/** Whether `panic` is in the statement of `call`, or in one that unwraps the variable which got its result. */
function handlesResult(source: Source, call: SourcePlace, panic: SourcePlace): boolean {
  const { code } = source;
  const at = offsetOfPlace(source.text, panic);
  const [start, end] = statementAt(source, call);
  if (at <= end) return at >= start;
  const name = /^\s*(?:const |var )?([\w.]{1,200})(?:: [^=]+)? = /.exec(code.slice(start, end))?.[1];
  if (!name) return false;
  const variable = name.replaceAll('.', '\\.');
  const unwraps = new RegExp(
    `\\b(?:if|switch) \\(${variable}(?:\\)| [=!]= null)|\\b${variable}(?:\\.\\?| orelse\\b| catch\\b)`,
    'g',
  );
  const nearby = code.slice(Math.max(end, at - NEARBY_CHARACTERS), at);
  // The panic may be within the unwrapping itself.
  const text = nearby + code.slice(at, at + 'orelse '.length);
  return [...text.matchAll(unwraps)].some(({ index }) => endOfStatement(text, index) >= nearby.length);
}

/** The failure reached a `catch unreachable`, an `orelse unreachable` or a `.?`. */
function reachesAssertion(result: TrialResult, fail: Failure, sourceOf: SourceOf): boolean {
  const { panic, stackTrace, errorReturnTrace, trial } = result;
  const top = stackTrace.find(({ file, function: name }) => file !== 'std/debug.zig' || name === 'assert');
  if (!panic || !top || top.function === 'assert') return false;
  const callers = trial?.failedIn ?? [];
  const source = sourceOf(top.file);
  if (panic.startsWith(UNWRAPS_ERROR)) {
    const isReturnedHere = errorReturnTrace.some((frame) =>
      callers.some(({ file, line }) => file === frame.file && line === frame.line),
    );
    if (!source.text || fail.persists || isReturnedHere || panic === `${UNWRAPS_ERROR}: ${fail.error}`)
      return true;
  } else if (panic !== 'reached unreachable code' && panic !== 'attempt to use null value') return false;
  if (!source.text) return fail.kind === 'call' && panic === 'reached unreachable code';
  const isCaller = ({ file, function: name }: TrialFrame): boolean =>
    file === top.file && name === top.function;
  return callers.some((caller) => isCaller(caller) && handlesResult(source, caller, top));
}

/** A forced call is skipped, so it does not fill in an `undefined` variable, such as diagnostics, that the handler reads. */
function readsUnfilledVariable({ stackTrace }: Result, fail: Failure, { lines }: Source): boolean {
  const above = lines.slice(Math.max(0, fail.line - NEARBY_LINES), fail.line);
  const before = above.join('\n').slice(-NEARBY_CHARACTERS);
  const crashedIn = new Set(stackTrace.filter(({ file }) => file === fail.file).map(({ line }) => line));
  const readers = lines
    .slice(fail.line - 1, fail.line - 1 + NEARBY_LINES)
    .filter((_, index) => crashedIn.has(fail.line + index))
    .map((line) => line.slice(0, NEARBY_CHARACTERS));
  return [...before.matchAll(/\bvar (\w+)\b[^=]*= undefined;/g)].some(
    ([, name]) =>
      new RegExp(`&${name}\\b`).test(before) &&
      readers.some((line) => new RegExp(`\\b${name}\\b`).test(line)),
  );
}

export const isRuledOut = (result: TrialResult, fail: Failure, sourceOf: SourceOf): boolean =>
  (!result.trial?.doubleFree && reachesAssertion(result, fail, sourceOf)) ||
  (fail.kind === 'call' && readsUnfilledVariable(result, fail, sourceOf(fail.file)));
