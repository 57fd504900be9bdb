// Runs a program again and again, with one thing failing each time. The server and the playground share it.
import { formatFailure, placeText } from '../../common/failures/failure-text.ts';
import type { Failure } from '../../common/schema/failure.ts';
import { FAILURE_KINDS, INPUT_FIELDS, pickFields, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import type { InjectReply, InjectRequest, Point } from '../../common/schema/inject.ts';
import { LIMITS, MIB } from '../../common/schema/limits.ts';
import { programFiles } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import { createJudge, knownProblems, type Cause } from './judge.ts';
import { planPoints } from './plan-points.ts';
import { type TrialInput, type TrialResult } from '../artifact/probes.ts';
import { counted } from '../../common/text/counted.ts';

const MAX_RESULTS_BYTES = 16 * MIB;
/** A run that reaches its time limit has hung only if the ordinary one fits into that limit so many times. */
const HANG_FACTOR = 4;
/** Where a failure is known to hang, its other occurrences get this long, or so many times the ordinary run. */
const REPEAT_MS = 1000;
const REPEAT_FACTOR = 20;

const FORCED_CALL_CAVEAT =
  'Only a forced call leads here. It may be one that cannot fail for this input, or that cleans up when it does.';

export interface SearchOptions {
  request: InjectRequest;
  /** Runs `searchProgram(request)`. */
  run(input: TrialInput): Promise<TrialResult>;
  maxPoints?: number | undefined;
  maxMs?: number | undefined;
  /** Asked before each further run. A reason ends the search: "the rate limit was reached". */
  refuse?(): Promise<string | undefined>;
  onProgress?(soFar: InjectReply): void;
  /** Gives the result of every point, and not only of findings. */
  onPoint?(point: Point, result: TrialResult): void;
}

/** What the search compiles: `coverage` brings all the probes. */
export const searchProgram = ({ fail, ...request }: InjectRequest): Program => ({
  ...pickFields(request, PROGRAM_FIELDS),
  coverage: true,
});

function addFinding({ findings, points }: InjectReply, { outcome, message, place, fix }: Cause): void {
  const index = points.length - 1;
  let finding = findings.find((each) => each.outcome === outcome && placeText(each) === placeText(place));
  if (!finding) {
    const { file, line, column } = place;
    findings.push(
      (finding = { outcome, message, file, line, column, points: [], caveat: FORCED_CALL_CAVEAT }),
    );
  }
  if (finding.points.includes(index)) return;
  if (finding.caveat && points[index]!.kind !== 'call') {
    delete finding.caveat;
    finding.points.unshift(index);
  } else finding.points.push(index);
  if (fix) finding.fix ??= fix;
}

export async function searchFailures(options: SearchOptions): Promise<InjectReply> {
  const { request, run, maxPoints = Infinity, maxMs = Infinity, refuse, onProgress } = options;
  const endsAt = performance.now() + maxMs;
  const input = pickFields(request, INPUT_FIELDS);
  const shown = ({ trial, coverage, ...result }: TrialResult): TrialResult =>
    request.coverage && coverage ? { ...result, coverage } : result;

  const ordinary = await run({ ...input, trial: { fail: null } });
  const plan = planPoints(ordinary.trial?.reached ?? [], request.kinds ?? FAILURE_KINDS);
  const reply: InjectReply = {
    result: shown(ordinary),
    complete: false,
    points: [],
    findings: [],
    untried: plan.total,
    notices: [],
  };
  onProgress?.({ ...reply });
  if (!ordinary.trial?.reached || ordinary.status === 'timeout') {
    const reason =
      ordinary.status === 'compile_error' ? 'does not compile' : 'did not run to its end in Debug';
    return { ...reply, notices: [`Nothing was tried, because the program ${reason}.`] };
  }

  const known = knownProblems(ordinary);
  const judge = createJudge(ordinary, programFiles(request));
  const ordinaryMs = ordinary.timings.runMs;
  const runLimitMs = input.timeoutMs ?? LIMITS.runMs;
  const repeatMs = Math.min(runLimitMs, Math.max(REPEAT_MS, Math.ceil(REPEAT_FACTOR * ordinaryMs)));
  const hanging = new Set<string>();
  const triedPlaces = new Set<string>();
  let [started, resultsBytes, ruledOut, missed, slow] = [0, 0, 0, 0, 0];
  let limit: string | undefined;

  async function attempt(fail: Failure): Promise<void> {
    const leftMs = Math.max(1, Math.ceil(endsAt - performance.now()));
    const anyOccurrence = formatFailure({ ...fail, occurrence: 1 });
    const timeoutMs = hanging.has(anyOccurrence) ? repeatMs : runLimitMs;
    const result = await run({
      ...input,
      timeoutMs: Math.min(timeoutMs, leftMs),
      trial: { fail, known, endsEarly: !options.onPoint },
    });
    // A deadlock ends before the limit.
    if (result.status === 'timeout' && result.timings.runMs >= Math.min(timeoutMs, leftMs)) {
      if (leftMs < timeoutMs) return void (limit ??= timeLimit);
      if (HANG_FACTOR * ordinaryMs > runLimitMs) return void slow++;
      hanging.add(anyOccurrence);
    }
    reply.untried--;
    triedPlaces.add(`${fail.kind} ${placeText(fail)}`);
    const verdict = judge(result, fail);
    if (!verdict) return void (result.trial?.failedIn ? ruledOut++ : missed++);
    const { outcome, causes } = verdict;
    reply.points.push({ ...fail, outcome, fail, ...(causes.length > 0 && { result: shown(result) }) });
    if (causes.length > 0) resultsBytes += JSON.stringify(reply.points.at(-1)).length;
    for (const cause of causes) addFinding(reply, cause);
    options.onPoint?.(reply.points.at(-1)!, shown(result));
  }

  const timeLimit = `its time limit of ${maxMs / 1000} s was reached`;
  async function reasonToStop(): Promise<string | undefined> {
    if (performance.now() >= endsAt) return timeLimit;
    if (++started > maxPoints) return `its limit of ${maxPoints} points was reached`;
    return resultsBytes > MAX_RESULTS_BYTES ? 'its findings filled the reply' : refuse?.();
  }

  for (const fail of plan.points) {
    if ((limit ??= await reasonToStop())) break;
    await attempt(fail);
    onProgress?.({ ...reply });
  }

  reply.complete = reply.untried === 0;
  if (limit)
    reply.notices.push(
      `The search left out ${counted(reply.untried, 'point')} of ${plan.total}, because ${limit}. It tried ${triedPlaces.size} of ${plan.places} places.`,
    );
  if (slow > 0)
    reply.notices.push(
      `${counted(slow, 'point')} reached the run's time limit, which the ordinary run also comes near. Raise it to tell a hang from a slow run.`,
    );
  if (ordinary.status === 'panic' || ordinary.status === 'trap')
    reply.notices.push('The ordinary run crashes, so nothing after that point was searched.');
  if (ruledOut > 0)
    reply.notices.push(
      `Not listed: ${counted(ruledOut, 'point')} that the program rules out with \`unreachable\`, \`.?\` or \`undefined\`.`,
    );
  if (missed > 0)
    reply.notices.push(
      `Not listed: ${counted(missed, 'point')} that a later run did not reach, because the program does not do the same each time.`,
    );
  return reply;
}
