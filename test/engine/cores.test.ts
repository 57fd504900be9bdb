import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { shareCores } from '../../server/engine/compiler/cores.ts';

test('each job runs one compiler, and a spare core goes to whichever job waits for it', async () => {
  const coresForJob = shareCores(2);
  const jobs = { a: coresForJob(), b: coresForJob() };
  const running = new Map<string, () => void>();
  for (const name of ['a1', 'a2', 'b1', 'b2', 'b3'])
    void jobs[name[0]](() => new Promise<void>((end) => running.set(name, end)));
  await tick();
  expect([...running.keys()]).toEqual(['a1', 'a2', 'b1']);
  running.get('a1')!();
  await tick();
  expect([...running.keys()]).toEqual(['a1', 'a2', 'b1', 'b2']);
});
