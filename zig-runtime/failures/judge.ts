// Decides what a run with one failure shows that the ordinary run does not.
import { placeText, type SourcePlace } from '../../common/failures/failure-text.ts';
import type { Failure } from '../../common/schema/failure.ts';
import type { Finding, Outcome } from '../../common/schema/inject.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Frame, Result } from '../../common/schema/result.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import {
  doubleFreeKey,
  isCheckersRerun,
  stackText,
  type Leak,
  type TrialResult,
} from '../artifact/probes.ts';
import { errdeferFix, findArena } from './errdefer-fix.ts';
import { isRuledOut } from './ruled-out.ts';
import { readSource, type Source, type SourceOf } from './statements.ts';

export interface Cause extends Pick<Finding, 'outcome' | 'message' | 'fix'> {
  place: SourcePlace;
}

export interface Verdict {
  outcome: Outcome;
  causes: Cause[];
}

/** Finding a leak's fix may read the whole of its file. */
const MAX_EXPLAINED_LEAKS = 20;

export const isLibrary = ({ file }: Frame): boolean => /^(?:std|compiler)\//.test(file);
const ownFrame = (frames: Frame[]): Frame | undefined => frames.find((frame) => !isLibrary(frame));

/** An `assert` or a `.?` in a test's own body is one of its checks, so the test has only failed. */
const failsCheck = ({ panic, stackTrace }: Result): boolean =>
  (panic === 'reached unreachable code' || panic === 'attempt to use null value') &&
  /^(?:decl)?test(?:\.|_\d+$)/.test(stackTrace.find(({ file }) => file !== 'std/debug.zig')?.function ?? '');

const crashOf = ({ status, panic, stackTrace }: Result): string =>
  `${status} ${panic?.replace(/\d+/g, '')} ${stackText(stackTrace.slice(0, 8))} ${stackTrace.some(isCheckersRerun)}`;

const errorsOf = ({ error, errorReturnTrace, tests }: Result): string[] =>
  [{ error, errorReturnTrace }, ...tests].map((each) =>
    each.error === null ? '' : `${each.error} ${stackText(each.errorReturnTrace)}`,
  );

/** Where it frees a block for the second time, if it does. */
function secondFree({ stackTrace, freeTrace, trial }: TrialResult): SourcePlace | undefined {
  // `free` overwrites the block first, so a second one may fault before it reaches the allocator.
  const faultsInFree =
    freeTrace && stackTrace.slice(0, 3).some(({ sourceLine }) => /\.(?:free|destroy)\(/.test(sourceLine));
  return (
    trial?.doubleFree?.[0] ??
    (faultsInFree && !stackTrace.some(isCheckersRerun) ? ownFrame(stackTrace) : undefined)
  );
}

function doubleFreeCause({ freeTrace = [] }: Result, place: SourcePlace): Cause {
  const first = ownFrame(freeTrace);
  const earlier = first ? `, after the free at ${placeText(first)}` : '';
  return {
    outcome: 'double_free',
    place,
    message: `Memory is freed again at ${placeText(place)}${earlier}.`,
  };
}

function crashCause({ status, panic, message, stackTrace }: Result, fail: Failure): Cause {
  const place = ownFrame(stackTrace) ?? fail;
  if (status === 'timeout' || status === 'output_limit') {
    const hang = `The program does not end after a failure at ${placeText(fail)}.`;
    return { outcome: 'timeout', place, message: `${hang} ${message ?? ''}`.trim() };
  }
  if (status === 'panic')
    return { outcome: 'panic', place, message: `It panics at ${placeText(place)}: ${panic ?? message}` };
  return { outcome: 'trap', place, message: `It crashes at ${placeText(place)}. ${message ?? ''}`.trim() };
}

function leakCause(leak: Leak, failedIn: SourcePlace[], sourceOf: SourceOf): Cause {
  const allocation = leak.allocatedIn[0]!;
  // An arena's buffers are allocated wherever one happens to fill up, and all have the same cause.
  const arena = leak.isArena ? findArena(leak.allocatedIn, sourceOf) : undefined;
  const place = arena ?? allocation;
  const memory = `memory allocated at ${placeText(allocation)} in ${allocation.function}`;
  const subject = arena ? `arena at ${placeText(arena)}` : leak.isArena ? `arena with the ${memory}` : memory;
  const fix = leak.isArena && !arena ? undefined : errdeferFix(sourceOf(place.file), place, failedIn);
  return { outcome: 'leak', place, message: `The ${subject} is not freed.`, ...(fix && { fix }) };
}

/** What the ordinary run gets wrong already, for `TrialPlan.known`. */
export function knownProblems(ordinary: TrialResult): string[] {
  const place = secondFree(ordinary);
  return [...(ordinary.trial?.known ?? []), ...(place ? [doubleFreeKey(place)] : [])];
}

/** The function that it returns gives undefined for a failure that never happened, or that the author rules out. */
export function createJudge(
  ordinary: TrialResult,
  files: Files,
): (result: TrialResult, fail: Failure) => Verdict | undefined {
  const sources = new Map<string, Source>();
  function sourceOf(file: string): Source {
    if (!sources.has(file)) sources.set(file, readSource(utf8Decode(files.get(file) ?? new Uint8Array())));
    return sources.get(file)!;
  }
  const ordinaryErrors = errorsOf(ordinary);
  const known = new Set(knownProblems(ordinary));
  const found = (cause: Cause): Verdict => ({ outcome: cause.outcome, causes: [cause] });
  return (result, fail) => {
    const { trial, status } = result;
    if (!trial?.failedIn || isRuledOut(result, fail, sourceOf)) return undefined;
    const freedAgain = secondFree(result);
    if (freedAgain && !known.has(doubleFreeKey(freedAgain)))
      return found(doubleFreeCause(result, freedAgain));
    const newErrors = errorsOf(result).filter(
      (error, index) => error !== '' && error !== ordinaryErrors[index],
    );
    // A forced call that was handled gave a wrong answer. What the test holds when it notices is no error path's doing.
    const failsExpect =
      fail.kind === 'call' &&
      status === 'exited' &&
      newErrors.some((error) => /^Test(?:Un)?[Ee]xpected/.test(error));
    if (failsCheck(result) || failsExpect) return { outcome: 'returned', causes: [] };
    const hasCrashed = status !== 'exited' && status !== 'error' && crashOf(result) !== crashOf(ordinary);
    if (hasCrashed && !freedAgain) return found(crashCause(result, fail));
    const failedIn = [fail, ...trial.failedIn];
    const byPlace = new Map(trial.unfreed?.map((leak) => [placeText(leak.allocatedIn[0]!), leak]));
    const causes = [...byPlace.values()].map((leak, index) =>
      leakCause(leak, failedIn, index < MAX_EXPLAINED_LEAKS ? sourceOf : () => readSource('')),
    );
    if (causes.length > 0) return { outcome: 'leak', causes };
    return { outcome: newErrors.length > 0 ? 'returned' : 'handled', causes };
  };
}
