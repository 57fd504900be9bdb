import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Program } from '../../common/schema/program.ts';
import type { ReplayReply, ReplayStep, StepRange } from '../../common/schema/replay.ts';
import { ownReplayRequestSchema } from '../../common/schema/requests.ts';
import { isOnlyType } from '../../common/schema/values.ts';
import { replay } from '../jobs/replay.ts';
import { openService } from '../start/runner.ts';
import { validate } from '../support/validate.ts';
import { splitAtDashes, type ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { inputOf, ownStdin } from './read-input.ts';
import { epilogue } from './run-files.ts';
import { rootRenamer } from './rename-root.ts';
import { runnerOptions } from './runner-options.ts';

export interface ReplayFlags extends ProgramFlags, StepRange {
  test?: boolean;
}

const MAX_INDENT = 20;

/** Each step, after the variables that differ from the last step of its function. */
function describeSteps(
  { steps, total }: ReplayReply,
  { source, files }: Program,
  rootName: string,
): string[] {
  const texts = Object.entries({ [ROOT_FILE]: source, ...files });
  const sources = new Map(
    texts.map(([name, text]) => [name, typeof text === 'string' ? text.split('\n') : []]),
  );
  const latest: ReplayStep[] = [];
  const width = String(total).length;
  return steps.flatMap((step) => {
    const { index, file, line, depth, variables } = step;
    const before = latest[depth]?.function === step.function ? latest[depth].variables : [];
    latest.length = depth;
    latest[depth] = step;
    const indent = '  '.repeat(Math.min(depth, MAX_INDENT));
    const changed = variables.filter(
      (now) =>
        !isOnlyType(now) && !before.some(({ name, value }) => name === now.name && value === now.value),
    );
    const place = `${file === ROOT_FILE ? rootName : file}:${line} in ${step.function}`;
    return [
      ...changed.map(({ name, value }) => `${' '.repeat(width)}  ${indent}  ${name} = ${value}`),
      `${String(index).padStart(width)}  ${indent}${place}: ${sources.get(file)?.[line - 1]?.trim() ?? ''}`,
    ].map((text) => text.replace(/\p{Cc}/gu, ' '));
  });
}

function summarize({ result, steps, total }: ReplayReply): string {
  const shown = steps.length > 0 ? `Steps ${steps[0]!.index} to ${steps.at(-1)!.index}` : 'None';
  const ending = result.error
    ? `error.${result.error}`
    : result.status === 'exited'
      ? `exit code ${result.exitCode}`
      : result.status.replace('_', ' ');
  return `${shown} of ${total} steps. The run ended with ${ending.replace(/\p{Cc}/gu, '\uFFFD')}.`;
}

/** `zigpen replay`. */
export async function replayFiles(operands: string[], flags: ReplayFlags): Promise<void> {
  const { own, args } = splitAtDashes(operands);
  const { program, rootName } = loadProgram(own, flags);
  const { from, count, test } = flags;
  const request = validate(ownReplayRequestSchema, {
    ...program,
    ...inputOf(flags, args),
    mode: test ? 'test' : undefined,
    from,
    count,
  });
  const { service, close } = await openService(runnerOptions(), { isOneShot: true });
  const reply = await replay(service, request, { client: 'this process', openStdin: ownStdin }).finally(
    close,
  );
  const hasCompiled = reply.result.status !== 'compile_error';
  if (!hasCompiled) process.exitCode = 1;
  if (flags.json) return console.log(JSON.stringify(reply, null, 2));
  if (hasCompiled)
    console.log([...describeSteps(reply, program, rootName ?? ROOT_FILE), summarize(reply)].join('\n'));
  process.stderr.write(rootRenamer(rootName)(epilogue(reply.result)));
}
