import { withDeadline } from '../../common/async/deadline.ts';
import { formatBytes, KIB, MIB } from '../../common/schema/limits.ts';
import type { Comparison, NamedInput } from '../../common/schema/comparison.ts';
import type { CompareReply, CompareRow } from '../../common/schema/replies.ts';
import type { Result } from '../../common/schema/result.ts';
import type { Caller } from './job-queue.ts';
import type { Service } from './service.ts';
import { differences } from './differences.ts';

/** Every variant may fill both streams on every input, which no reply could hold. */
const FULL_REPLY_BYTES = 16 * MIB;
const SHORTENED_LENGTH = 4 * KIB;
const SHORTENED = `Output was cut to ${SHORTENED_LENGTH} characters, because the comparison's results passed ${formatBytes(FULL_REPLY_BYTES)}. Run this input alone for all of it.`;

export const inputsOf = ({ inputs }: Comparison): NamedInput[] =>
  inputs?.length ? inputs : [{ name: 'default' }];

/** Runs every variant on every input. Inputs go in turn, so one comparison never floods the queue. */
export async function compare(
  service: Service,
  comparison: Comparison,
  { client, signal, openStdin }: Caller,
): Promise<CompareReply> {
  // When one variant is refused, the work on the others is of no use.
  const siblings = new AbortController();
  return withDeadline(Infinity, [signal, siblings.signal], async (either) => {
    const caller = { client, signal: either, openStdin };
    try {
      const runs = await Promise.all(
        comparison.variants.map(({ name, ...program }) => service.load(program, caller)),
      );
      const rows: CompareRow[] = [];
      let size = 0;
      for (const { name, ...input } of inputsOf(comparison)) {
        const results = await Promise.all(runs.map((run) => run(input)));
        const differs = differences(results);
        rows.push({
          input: name,
          results: size > FULL_REPLY_BYTES ? results.map(shorten) : results,
          differs,
        });
        if (size <= FULL_REPLY_BYTES) size += JSON.stringify(results).length;
      }
      return { rows };
    } catch (error) {
      siblings.abort(error);
      throw error;
    }
  });
}

function shorten(result: Result): Result {
  const { stdoutBase64, stderrBase64, stdout, stderr, output, tests, notices } = result;
  if (stdout.length + stderr.length <= SHORTENED_LENGTH) return result;
  // Through a buffer, because a slice of a string keeps all of it alive.
  const cut = (text: string, length = SHORTENED_LENGTH): string =>
    Buffer.from(text.slice(0, length)).toString();
  const keepIfWhole = (exact: string | undefined, text: string): string | undefined =>
    text.length <= SHORTENED_LENGTH ? exact : undefined;
  return {
    ...result,
    stdout: cut(stdout),
    stderr: cut(stderr),
    stdoutBase64: keepIfWhole(stdoutBase64, stdout),
    stderrBase64: keepIfWhole(stderrBase64, stderr),
    output: output && cut(output),
    tests: tests.map((test) => ({ ...test, output: cut(test.output, SHORTENED_LENGTH / tests.length) })),
    notices: [...notices, SHORTENED],
  };
}
