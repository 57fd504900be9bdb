// The times are given, since a fraction of a millisecond decides.
import { expect, test } from 'vitest';
import { emptyResult } from '../../common/schema/build-result.ts';
import type { Result } from '../../common/schema/result.ts';
import { runBundle } from '../../zig-runtime/project/run-bundle.ts';

const resultOf = (status: Result['status'], runMs: number) => ({
  ...emptyResult(status, { zig: '0.17.1' } as Result),
  timings: { compileMs: 0, runMs },
  trial: {},
});

test("a project's hang is seen after a failed step, and takes the whole limit", async () => {
  const run = { args: [], env: {}, folders: [], captures: [], expectations: [], isTest: true };
  const bundle = {
    steps: [{ dependsOn: [] }, { dependsOn: [] }],
    left: [0, 1].map((step) => ({ step, run: { ...run, program: step } })),
    programs: [new Uint8Array(0), new Uint8Array(1)],
    soFar: resultOf('exited', 0),
  };
  const { status, timings } = await runBundle({
    bundle: bundle as unknown as Parameters<typeof runBundle>[0]['bundle'],
    files: new Map(),
    input: { timeoutMs: 100 },
    onOutput: undefined,
    execute: async ({ length }, { timeoutMs }) => ({
      result: length === 0 ? { ...resultOf('exited', 1.7), exitCode: 1 } : resultOf('timeout', timeoutMs!),
    }),
  });
  expect(status).toBe('timeout');
  expect(timings.runMs).toBeGreaterThanOrEqual(100);
});
