import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import type { Bundle } from './bundle.ts';
import type { Launch } from './launch.ts';
import { mergeResults } from './merge-results.ts';
import { bytesOf, performRun, shownStreams, STREAMS, type Launched, type StepResult } from './run-step.ts';

type OnOutput = (stream: 'stdout' | 'stderr', bytes: Uint8Array) => void;

export interface BundleRun {
  bundle: Bundle;
  files: Files;
  input: Input;
  onOutput: OnOutput | undefined;
  execute(wasm: Uint8Array, input: Input, launch: Launch, onOutput: OnOutput | undefined): Promise<Launched>;
}

/** Passes on output that was not streamed. */
export function replayOutput(result: Result, onOutput: OnOutput | undefined): void {
  for (const stream of STREAMS) if (result[stream]) onOutput?.(stream, bytesOf(result, stream));
}

/** As `zig build` does, it goes on with the steps that do not need one that failed. They share one time limit. */
export async function runBundle({ bundle, files, input, onOutput, execute }: BundleRun): Promise<Result> {
  const { steps, left, programs, soFar } = bundle;
  const results: StepResult[] = [{ result: soFar, ok: true }];
  const limitMs = input.timeoutMs ?? LIMITS.runMs;
  let [spentMs, printed] = [0, 0];
  replayOutput(soFar, onOutput);

  for (const { step: index, run } of left) {
    const step = steps[index]!;
    if (step.dependsOn.some((other) => steps[other]!.status !== 'success')) continue;
    step.status = 'success';
    if (!run) continue;
    const streams = shownStreams(run).length === STREAMS.length;
    // Rounded up, since the search for failures takes a timeout before the limit for a deadlock.
    const timeoutMs = Math.max(1, Math.ceil(limitMs - spentMs));
    const { result, ok } = await performRun(run, files, { ...input, timeoutMs }, (own, launch) =>
      execute(programs[run.program]!, own, launch, streams ? onOutput : undefined),
    );
    if (!streams) replayOutput(result, onOutput);
    spentMs += result.timings.runMs;
    printed += result.stdout.length + result.stderr.length;
    if (result.exitCode !== null && printed > 2 * LIMITS.streamBytes) {
      const message = `The project's programs wrote more than ${formatBytes(2 * LIMITS.streamBytes)} in all, so the rest were not run.`;
      Object.assign(result, { status: 'output_limit', exitCode: null, message });
    }
    const wasStopped = result.status === 'timeout' || result.status === 'output_limit';
    results.push({ result, ok: ok && !wasStopped });
    if (!ok || wasStopped) step.status = 'failure';
    if (wasStopped) break;
  }

  const { output, ...result } = mergeResults(results);
  return { ...result, ...(input.mergeOutput && { output: output ?? result.stdout + result.stderr }), steps };
}
