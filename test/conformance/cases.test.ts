import { describe, expect, test } from 'vitest';
import type { Result } from '../../common/schema/result.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { useServer } from '../support/server.ts';
import { loadCases, loadExpected } from './support/cases.ts';
import { usePages } from './support/pages.ts';
import { parseStderr } from './support/parse-stderr.ts';
import { summarize } from './support/summarize.ts';

const server = useServer();
const runInPage = usePages(server);

/** Recording would change what these print. */
const UNRECORDABLE = ['src-column-after-orelse'];

/** All that flow and values must leave alone, std's frames included. Addresses move with the added code. */
function withoutFlow({ flow, timings, artifactBytes, notices, stderr, tests, ...rest }: Result) {
  const fields = {
    ...rest,
    stderr: parseStderr(stderr),
    tests: tests.map((each) => ({ ...each, output: parseStderr(each.output) })),
  };
  const text = JSON.stringify(fields, (key, value) => (key === 'variables' ? undefined : value));
  return JSON.parse(text.replace(/__(anon|func|struct|enum|union)_\d+/g, ''));
}

// The first case that needs libc or an optimized runtime may have to build it.
describe.for(loadCases())('$name', { timeout: 600_000 }, (each) => {
  const run = (flow: boolean) =>
    server.client.run({ ...each.request, flow, values: flow, timeoutMs: LIMITS.maxRunMs });
  let plainRun: Promise<Result> | undefined;
  const runPlain = () => (plainRun ??= run(false));

  test('gives what native Zig gives', async () => {
    expect(summarize(await runPlain(), each.request)).toEqual(loadExpected(each));
  });

  test('gives the same with flow and values', async () => {
    const [plain, recorded] = await Promise.all([runPlain(), run(true)]);
    expect(summarize(recorded, each.request)).toEqual(loadExpected(each));
    expect(withoutFlow(recorded)).toEqual(withoutFlow(plain));
    if (recorded.status !== 'compile_error') expect(recorded.flow).toBeInstanceOf(Array);
    // The engine falls back to a plain build when it cannot record, which would pass all of the above.
    const fellBack = recorded.notices.some((notice) => notice.includes('not recorded'));
    expect(fellBack, recorded.notices.join('\n')).toBe(UNRECORDABLE.includes(each.name));
  });

  test.for(['isolated', 'not isolated'] as const)('gives the same in a page that is %s', async (kind) => {
    await runInPage(kind, each);
  });
});
