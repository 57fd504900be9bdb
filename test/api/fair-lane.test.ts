import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createFairLane, type FairLaneOptions } from '../../server/jobs/fair-lane.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Jobs are named "a1", "a2", "b1": the letter is the client. */
function laneWith(options: Partial<FairLaneOptions> = {}) {
  const lane = createFairLane({
    cores: () => 1,
    slowAfterMs: 1000,
    slotsPerCore: 3,
    maxWaiting: 64,
    maxWaitMs: 60_000,
    ...options,
  });
  const started: string[] = [];
  const submit = (name: string, ms: number, signal?: AbortSignal) =>
    lane
      .run({ client: name[0]!, signal }, () => {
        started.push(name);
        return new Promise((resolve) => setTimeout(resolve, ms, 'done'));
      })
      .catch((error) => error.status ?? error);
  return { lane, started, submit };
}

test('clients take turns, however many jobs one has waiting', async () => {
  const { lane, started, submit } = laneWith();
  for (const name of ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1']) void submit(name, 10);
  await vi.runAllTimersAsync();
  expect(started).toEqual(['a1', 'a2', 'b1', 'c1', 'a3', 'b2', 'a4']);
  expect(lane.isIdle()).toBe(true);
});

test("quick jobs get past slow ones, and one client's slow jobs never take the last slot", async () => {
  const { started, submit } = laneWith();
  for (const name of ['a1', 'a2', 'a3']) void submit(name, 20_000);
  await vi.advanceTimersByTimeAsync(5000);
  expect(started).toEqual(['a1', 'a2']);
  for (const name of ['b1', 'c1']) void submit(name, 20_000);
  await vi.advanceTimersByTimeAsync(5000);
  expect(started).toEqual(['a1', 'a2', 'b1']);
});

test('a client over its share gets a 429 while others still get in, and a full lane gives 503', async () => {
  const { submit } = laneWith({ maxWaiting: 8 });
  const outcomes = ['a1', 'a2', 'a3', 'a4', 'b1', 'c1', 'd1', 'e1', 'f1', 'g1', 'h1'].map((name) =>
    submit(name, 10),
  );
  await vi.runAllTimersAsync();
  expect(await Promise.all(outcomes)).toEqual([...Array(3).fill('done'), 429, ...Array(6).fill('done'), 503]);
});

test('a job that waits too long, or whose caller leaves, never starts and frees its place', async () => {
  const { lane, started, submit } = laneWith({ maxWaitMs: 100 });
  const leaving = new AbortController();
  const outcomes = [submit('a1', 500), submit('b1', 10), submit('c1', 10, leaving.signal)];
  leaving.abort('left');
  await vi.runAllTimersAsync();
  expect(await Promise.all(outcomes)).toEqual(['done', 503, 'left']);
  expect([started, lane.isIdle()]).toEqual([['a1'], true]);
});

test('a job that throws frees its slot', async () => {
  const { lane, submit } = laneWith();
  await expect(lane.run({ client: 'a' }, () => Promise.reject(new Error('broke')))).rejects.toThrow('broke');
  const next = submit('a2', 10);
  await vi.advanceTimersByTimeAsync(10);
  expect(await next).toBe('done');
});
