// Decides what a run with one failure shows that the ordinary run does not.
import { placeText, type SourcePlace } from '../../common/failures/failure-text.ts';
import type { Failure } from '../../common/schema/failure.ts';
import type { Finding, Outcome } from '../../common/schema/inject.ts';
import type { Frame, Result } from '../../common/schema/result.ts';
import { stackText, type TrialFrame, type TrialResult } from '../artifact/probes.ts';

export interface Cause extends Pick<Finding, 'outcome' | 'message'> {
  place: SourcePlace;
  /** Of a leak: the stack of its allocation. */
  allocatedIn?: TrialFrame[];
}

export interface Verdict {
  outcome: Outcome;
  causes: Cause[];
}

export const isLibrary = ({ file }: Frame): boolean => /^(?:std|compiler)\//.test(file);
const ownFrame = (frames: Frame[]): Frame | undefined => frames.find((frame) => !isLibrary(frame));

/** The failure reached a `catch unreachable`, an `orelse unreachable` or a `.?`, whose author rules it out. */
function isRuledOut({ panic, stackTrace, trial }: TrialResult, fail: Failure): boolean {
  if (panic?.startsWith('attempt to unwrap error')) return true;
  const top = stackTrace.find(({ file, function: name }) => file !== 'std/debug.zig' || name === 'assert');
  if (!top || top.function === 'assert') return false;
  const callers = trial?.failedIn ?? [];
  if (panic === 'attempt to use null value')
    return callers.some(({ file, line }) => file === top.file && line === top.line);
  if (panic !== 'reached unreachable code') return false;
  // A handler of several lines, such as a `switch` with a prong that is `unreachable`.
  return (
    callers.some(({ file, function: name }) => file === top.file && name === top.function) ||
    (isLibrary(top) && fail.kind === 'call')
  );
}

/** An `assert` or a `.?` in a test's own body is one of its checks, so the test has only failed. */
const failsCheck = ({ panic, stackTrace }: Result): boolean =>
  (panic === 'reached unreachable code' || panic === 'attempt to use null value') &&
  /^(?:decl)?test(?:\.|_\d+$)/.test(stackTrace.find(({ file }) => file !== 'std/debug.zig')?.function ?? '');

const NEARBY_LINES = 20;
const NEARBY_CHARACTERS = 2000;

/** A forced call is skipped, so it does not fill in an `undefined` variable, such as diagnostics, that the handler reads. */
function readsUnfilledVariable({ stackTrace }: Result, fail: Failure, source: string): boolean {
  const lines = source.split('\n').slice(Math.max(0, fail.line - NEARBY_LINES), fail.line);
  const before = lines.join('\n').slice(-NEARBY_CHARACTERS);
  const readers = stackTrace.filter(
    ({ file, line }) => file === fail.file && line >= fail.line && line < fail.line + NEARBY_LINES,
  );
  return [...before.matchAll(/\bvar (\w+)\b[^=]*= undefined;/g)].some(
    ([, name]) =>
      new RegExp(`&${name}\\b`).test(before) &&
      readers.some(({ sourceLine }) => new RegExp(`\\b${name}\\b`).test(sourceLine)),
  );
}

const crashOf = ({ status, panic, stackTrace }: Result): string =>
  `${status} ${panic?.replace(/\d+/g, '')} ${stackText(stackTrace.slice(0, 8))}`;

const errorsOf = ({ error, errorReturnTrace, tests }: Result): string[] =>
  [{ error, errorReturnTrace }, ...tests].map((each) =>
    each.error === null ? '' : `${each.error} ${stackText(each.errorReturnTrace)}`,
  );

function crashCause(result: TrialResult, fail: Failure): Cause {
  const { status, panic, message, stackTrace, freeTrace, trial } = result;
  // `free` overwrites the block first, so a second one may fault before it reaches the allocator.
  const faultsInFree =
    freeTrace &&
    /\.(?:free|destroy)\(/.test(
      stackTrace
        .slice(0, 3)
        .map(({ sourceLine }) => sourceLine)
        .join(),
    );
  if (trial?.doubleFree || faultsInFree) {
    const place = trial?.doubleFree?.[0] ?? ownFrame(stackTrace) ?? fail;
    const first = ownFrame(freeTrace ?? []);
    const earlier = first ? `, after the free at ${placeText(first)}` : '';
    return {
      outcome: 'double_free',
      place,
      message: `Memory is freed again at ${placeText(place)}${earlier}.`,
    };
  }
  const place = ownFrame(stackTrace) ?? fail;
  if (status === 'timeout' || status === 'output_limit')
    return {
      outcome: 'timeout',
      place,
      message: `The program does not end after a failure at ${placeText(fail)}.`,
    };
  if (status === 'panic')
    return { outcome: 'panic', place, message: `It panics at ${placeText(place)}: ${panic ?? message}` };
  return { outcome: 'trap', place, message: `It crashes at ${placeText(place)}. ${message ?? ''}`.trim() };
}

/** The function that it returns gives undefined for a failure that never happened, or that the author rules out. */
export function createJudge(
  ordinary: TrialResult,
  sourceOf: (file: string) => string,
): (result: TrialResult, fail: Failure) => Verdict | undefined {
  const ordinaryErrors = errorsOf(ordinary);
  return (result, fail) => {
    const { trial, status } = result;
    if (!trial?.failedIn || (!trial.doubleFree && isRuledOut(result, fail))) return undefined;
    if (fail.kind === 'call' && readsUnfilledVariable(result, fail, sourceOf(fail.file))) return undefined;
    const newErrors = errorsOf(result).filter(
      (error, index) => error !== '' && error !== ordinaryErrors[index],
    );
    // A forced call that was handled gave a wrong answer. What the test holds when it notices is no error path's doing.
    const failsExpect =
      fail.kind === 'call' &&
      status === 'exited' &&
      newErrors.some((error) => /^Test(?:Un)?[Ee]xpected/.test(error));
    if ((failsCheck(result) || failsExpect) && !trial.doubleFree) return { outcome: 'returned', causes: [] };
    const hasCrashed = status !== 'exited' && status !== 'error' && crashOf(result) !== crashOf(ordinary);
    const freesTwice =
      trial.doubleFree && stackText(trial.doubleFree) !== stackText(ordinary.trial?.doubleFree ?? []);
    if (hasCrashed || freesTwice) {
      const cause = crashCause(result, fail);
      return { outcome: cause.outcome, causes: [cause] };
    }
    const leaks = trial.unfreed ?? [];
    const causes = leaks.map((allocatedIn): Cause => {
      const place = allocatedIn[0]!;
      const message = `The memory allocated at ${placeText(place)} in ${place.function} is not freed.`;
      return { outcome: 'leak', place, message, allocatedIn };
    });
    if (causes.length > 0) return { outcome: 'leak', causes };
    return { outcome: newErrors.length > 0 ? 'returned' : 'handled', causes };
  };
}
