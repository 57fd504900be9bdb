import { expect, test } from 'vitest';
import { startDaemon } from '../support/cli.ts';
import { jobs } from '../support/http.ts';
import { ORDINARY } from './soak-requests.mjs';
import { soak } from './soak.mjs';

test('in a short soak every request gets its right answer or a refusal, and the queue empties', async () => {
  const { url } = await startDaemon('serve', {
    trustedProxies: ['127.0.0.1'],
    compileTimeoutMs: 20_000,
    queueWaitMs: 30_000,
  });
  const { records, probes, wrong } = await soak(url, 10);
  expect(wrong).toEqual([]);
  const answered = records.filter(({ outcome }) => outcome === 'right').map(({ kind }) => kind);
  expect(answered).toEqual(expect.arrayContaining(Object.keys(ORDINARY)));
  expect(new Set(probes.map(({ ok }) => ok))).toEqual(new Set([true]));
  expect([await jobs(url, 'compile', 'running'), await jobs(url, 'run', 'running')]).toEqual([0, 0]);
}, 600_000);
