import { mergeCoverage } from '../../common/failures/coverage.ts';
import { NO_FAILURE } from '../../common/failures/failure-text.ts';
import type { Result } from '../../common/schema/result.ts';
import { toBase64 } from '../../common/text/bytes.ts';
import { concatBytes } from '../../common/text/concat-bytes.ts';
import { mergeTrials, type TrialResult } from '../artifact/probes.ts';
import { bytesOf, STREAMS, type StepResult } from './run-step.ts';

/** A project's result: that of the first step that fails, or else of the last, with the output of all. */
export function mergeResults(steps: StepResult[]): Result {
  const results = steps.map(({ result }) => result);
  // In a search for failures, a crash or a hang matters more than another step's error.
  const crashed = results.find(
    ({ trial, status }: TrialResult) => trial && status !== 'exited' && status !== 'error',
  );
  const deciding = crashed ?? (steps.find(({ ok }) => !ok) ?? steps.at(-1)!).result;
  const missedEverywhere = results.every(({ notices }) =>
    notices.some((notice) => notice.startsWith(NO_FAILURE)),
  );
  const merged: TrialResult = {
    ...deciding,
    tests: results.flatMap(({ tests }) => tests),
    notices: [...new Set(results.flatMap(({ notices }) => notices))].filter(
      (notice) => missedEverywhere || !notice.startsWith(NO_FAILURE),
    ),
    timings: { compileMs: 0, runMs: results.reduce((total, { timings }) => total + timings.runMs, 0) },
  };
  for (const stream of STREAMS) {
    merged[stream] = results.map((result) => result[stream]).join('');
    if (results.some((result) => result[`${stream}Base64`] !== undefined))
      merged[`${stream}Base64`] = toBase64(concatBytes(results.map((result) => bytesOf(result, stream))));
  }
  if (results.some(({ output }) => output !== undefined))
    merged.output = results.map(({ output, stdout, stderr }) => output ?? stdout + stderr).join('');
  if (results.some(({ flow }) => flow)) merged.flow = results.flatMap(({ flow = [] }) => flow);
  if (results.some(({ coverage }) => coverage))
    merged.coverage = mergeCoverage(results.flatMap(({ coverage = [] }) => coverage));
  const trials = results.flatMap(({ trial }: TrialResult) => trial ?? []);
  if (trials.length > 0) merged.trial = mergeTrials(trials);
  return merged;
}
