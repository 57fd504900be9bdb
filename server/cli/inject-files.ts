import { describeFailure, formatFailure, placeText } from '../../common/failures/failure-text.ts';
import { summarizeSearch } from '../../common/failures/summary.ts';
import type { FailureKind } from '../../common/schema/failure.ts';
import type { Finding, InjectReply } from '../../common/schema/inject.ts';
import type { Mode } from '../../common/schema/program.ts';
import { tracesOf } from '../../common/schema/traces.ts';
import { describeValues } from '../../common/schema/describe-values.ts';
import { isLibrary } from '../../zig-runtime/failures/judge.ts';
import { explanations } from '../jobs/explanations.ts';
import { createRunner } from '../start/runner.ts';
import { splitAtDashes, type ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { inputOf, sharedStdin } from './read-input.ts';
import { rootRenamer } from './rename-root.ts';
import { runnerOptions } from './runner-options.ts';

export interface InjectFlags extends ProgramFlags {
  kinds?: FailureKind[];
  mode?: Mode;
  maxPoints?: number;
  maxSeconds?: number;
}

const MAX_TRACES = 3;
const MAX_FRAMES = 6;

function describeFinding({ points }: InjectReply, finding: Finding): string[] {
  const { fail, result } = points[finding.points[0]!]!;
  const others = finding.points.length - 1;
  const traces = tracesOf(result!)
    .slice(0, MAX_TRACES)
    .flatMap(({ title, frames }) => [
      `${title}:`,
      ...frames
        .filter((frame) => !isLibrary(frame))
        .slice(0, MAX_FRAMES)
        .map((frame) => `  ${placeText(frame)} in ${frame.function}: ${frame.sourceLine.trim()}`),
    ]);
  const details = [
    `when ${describeFailure(fail)}${others > 0 ? ` (and ${others} more)` : ''}`,
    ...traces,
    ...describeValues(result!, (frame) => !isLibrary(frame)),
    ...(finding.caveat ? [`note: ${finding.caveat}`] : []),
    ...(finding.fix ? [`fix: ${finding.fix.title} after line ${finding.fix.edits[0]!.line}.`] : []),
    `to see it: --fail ${formatFailure(fail)}`,
  ];
  return [
    `${finding.outcome.replace('_', ' ')}: ${finding.message}`,
    ...details.map((line) => `  ${line}`),
    '',
  ];
}

function report(reply: InjectReply): string[] {
  const { result, findings, notices } = reply;
  const failsAnyway = result.exitCode !== 0 && result.status !== 'compile_error';
  return [
    ...(result.status === 'compile_error' ? [result.stderr.trimEnd()] : []),
    ...findings.flatMap((finding) => describeFinding(reply, finding)),
    ...explanations(result),
    ...(failsAnyway
      ? ['note: The program fails with nothing injected. What that run has is no finding.']
      : []),
    ...notices.map((notice) => `note: ${notice}`),
    summarizeSearch(reply),
  ];
}

/** `zigpen inject`. */
export async function injectFiles(operands: string[], flags: InjectFlags): Promise<void> {
  const { own, args } = splitAtDashes(operands);
  const { program, rootName } = loadProgram(own, flags);
  const { kinds, mode, maxPoints, maxSeconds } = flags;
  const runner = await createRunner(runnerOptions());
  try {
    const reply = await runner.inject(
      { ...program, values: true, mode, ...inputOf(flags, args), kinds },
      { maxPoints, maxMs: maxSeconds && maxSeconds * 1000, openStdin: sharedStdin() },
    );
    console.log(
      flags.json ? JSON.stringify(reply, null, 2) : rootRenamer(rootName)(report(reply).join('\n')),
    );
    // A search that could not start must not pass for a clean one.
    process.exitCode = reply.findings.length > 0 ? 1 : reply.points.length === 0 ? 2 : 0;
  } finally {
    await runner.close();
  }
}
