import { expect, test } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import { useServer } from '../support/server.ts';
import { loadExpected, loadWidenedCases } from './support/cases.ts';
import { usePages } from './support/pages.ts';
import { summarize } from './support/summarize.ts';

const server = useServer();
const runInPage = usePages(server);

// The first case of each kind may have to build its runtime.
test.for(loadWidenedCases())(
  '$name gives the same at 64 bits, in a page too',
  { timeout: 600_000 },
  async (each) => {
    const result = await server.client.run({
      ...each.request,
      flow: true,
      values: true,
      timeoutMs: LIMITS.maxRunMs,
    });
    expect(result.usize).toBe(64);
    expect(summarize(result, each.request)).toEqual(loadExpected(each));
    expect((await runInPage('isolated', each)).usize).toBe(64);
  },
);
