import { expect, test } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import { RELEASES } from '../../releases/table.ts';
import { useServer } from '../support/server.ts';
import { loadCases } from './support/cases.ts';
import { casesOn, unrecordedOn } from './support/other-releases.ts';
import { summarize } from './support/summarize.ts';

const server = useServer();
const cases = loadCases();

const recorded = RELEASES.flatMap(({ id, version }) =>
  casesOn(id, cases).map((each) => ({ ...each, version })),
);

test.for(RELEASES)('no case lacks its recording for $version', ({ id }) => {
  const names = unrecordedOn(id, cases).map(({ name }) => name);
  expect(names, 'Run `npm run record -- --missing`.').toEqual([]);
});

// The first case that needs libc may have to build it.
test.for(recorded)(
  '$name on $version',
  { timeout: 600_000 },
  async ({ name, request, expected, version }) => {
    const result = await server.client.run({
      ...request,
      flow: true,
      values: true,
      timeoutMs: LIMITS.maxRunMs,
    });
    expect(result.zig).toBe(version);
    expect(summarize(result, request)).toEqual(expected);
    const fellBack = result.notices.some((notice) => notice.includes('not recorded'));
    expect(fellBack, result.notices.join('\n')).toBe(name === 'src-column-after-orelse');
  },
);
