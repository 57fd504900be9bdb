import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measure } from '../../common/measure/measure.ts';
import { isClearlySlower, spreadOf } from '../../common/measure/statistics.ts';
import { verdictOf } from '../../common/measure/verdict.ts';
import { emptyResult } from '../../common/schema/build-result.ts';

const resultOf = (runMs, status = 'exited') => ({
  ...emptyResult(status, { zig: '0.17.1', usize: 64 }),
  timings: { compileMs: 0, runMs },
});

/** Times around `ms` that vary by a fifth, of which one in eight is up to ten times as long. */
function noisy(ms, seed) {
  const draws = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 42 });
  return draws.slice(21).map((draw, at) => ms * (1 + draw / 5000) * (draws[at] < 125 ? 2 + (draw % 9) : 1));
}

test('the median and the quartiles', () => {
  expect(spreadOf([50, 1, 3, 2])).toEqual({ min: 1, low: 1.75, median: 2.5, high: 14.75, max: 50 });
});

test('noise alone is called a difference at most one time in a hundred, and a threefold one is mostly found', () => {
  const seeds = Array.from({ length: 1000 }, (_, seed) => seed);
  const found = (ratio) =>
    seeds.filter((seed) => isClearlySlower(noisy(20 * ratio, seed), noisy(20, seed + 5000))).length;
  expect(found(1)).toBeLessThanOrEqual(10);
  expect(found(3)).toBeGreaterThan(900);
});

test('the verdict holds each program against the next faster one', () => {
  const flat = (ms) => Array(21).fill(ms);
  expect(verdictOf(['A', 'B', 'C'], [flat(50), flat(10.2), flat(10)])).toEqual([
    'There is no clear difference between B and C.',
    'A takes 4.9 times as long as B.',
  ]);
  expect(verdictOf(['A', 'B'], [flat(0.2), flat(0.4)])).toEqual([
    expect.stringContaining('no clear'),
    expect.stringContaining('start-up'),
  ]);
});

test('runs are interleaved, each round starts with another program, and the warm-up does not count', async () => {
  let order = '';
  const timed = ['a', 'b', 'c'].map((name) => ({ name, run: async () => resultOf((order += name).length) }));
  const times = await measure(timed, { rounds: 2 });
  expect([order, times]).toEqual([
    'abcbcacababc',
    [
      [8, 10],
      [9, 11],
      [7, 12],
    ],
  ]);
});

test('slow programs get fewer rounds, and one that is cut short is refused', async () => {
  const taking = (...result) => [{ name: 'a', run: async () => resultOf(...result) }];
  expect([(await measure(taking(1)))[0].length, (await measure(taking(4000)))[0].length]).toEqual([21, 8]);
  await expect(measure(taking(5000, 'timeout'))).rejects.toThrow(
    'a cannot be measured, because it ends with timeout',
  );
});
