import { checkCoverageFile, writeCoverage } from './write-coverage.ts';
import type { Mode } from '../../common/schema/program.ts';
import type { Result, Status } from '../../common/schema/result.ts';
import { run } from '../start/runner.ts';
import { describeValues } from '../../common/schema/describe-values.ts';
import { explanations } from '../jobs/explanations.ts';
import { describeFlow } from './describe-flow.ts';
import { splitAtDashes, type ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { inputOf, ownStdin } from './read-input.ts';
import { runnerOptions } from './runner-options.ts';
import { rootRenamer } from './rename-root.ts';

export type RunFlags = ProgramFlags & { coverage?: string };

/** For a program that never exited: what a shell gives for the nearest native end. */
const EXIT_CODES: Partial<Record<Status, number>> = {
  compile_error: 1,
  timeout: 124,
  memory_limit: 137,
  output_limit: 141,
};

/** `zigpen run` and `zigpen test`. */
export async function runFiles(
  mode: Mode | undefined,
  operands: string[],
  { coverage: lcovFile, ...flags }: RunFlags,
): Promise<void> {
  const { own, args } = splitAtDashes(operands);
  if (lcovFile !== undefined) checkCoverageFile(lcovFile);
  const loaded = loadProgram(own, flags);
  const { program, rootName } = loaded;
  const input = inputOf(flags, args);
  const rename = rootRenamer(rootName);

  let endsLine = true;
  const onOutput = (stream: 'stdout' | 'stderr', bytes: Uint8Array): void => {
    if (stream === 'stdout') return void process.stdout.write(bytes);
    // Latin-1 carries any byte through a string unchanged.
    process.stderr.write(rename(Buffer.from(bytes).toString('latin1'), 'latin1'), 'latin1');
    if (bytes.length > 0) endsLine = bytes.at(-1) === 0x0a;
  };
  const result = await run(
    { ...program, mode, ...input, ...(lcovFile !== undefined && { coverage: true }) },
    { ...runnerOptions(), onOutput: flags.json ? undefined : onOutput, openStdin: ownStdin },
  );

  if (flags.json) console.log(JSON.stringify(result, null, 2));
  else {
    const text = epilogue(result);
    if (text) process.stderr.write(`${endsLine ? '' : '\n'}${rename(text)}`);
  }
  if (lcovFile !== undefined && result.coverage) writeCoverage(lcovFile, result.coverage, loaded);
  process.exitCode = result.exitCode ?? EXIT_CODES[result.status] ?? 1;
}

/** The output that was not streamed. */
export function epilogue(result: Result): string {
  const lines = [
    ...explanations(result),
    ...describeValues(result),
    ...(result.flow ?? []).map((event) => `flow: ${describeFlow(event)}`),
  ];
  return (result.status === 'compile_error' ? result.stderr : '') + lines.map((line) => `${line}\n`).join('');
}
