// What a 64-bit usize and the fault checks cost. The other side is a 32-bit build in both.
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEdit, mustPass, spread } from './compile-times.ts';
import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { MEMORY_HEAVY } from './programs.ts';
import { runBoth } from './run-times.ts';

/** Lets the server finish clearing up, which would otherwise be charged to the next compile. */
const BETWEEN_COMPILES_MS = 200;

async function compiles({ zigpen: { client }, samples }: Contenders): Promise<Row> {
  const pairs: [number, number][] = [];
  for (const sample of spread(samples, 31)) {
    const compile = async (usize: 32 | 64) => {
      await sleep(BETWEEN_COMPILES_MS);
      return timed(() => mustPass(client.compile({ source: afterEdit(sample).source, usize })));
    };
    pairs.push([await compile(64), await compile(32)]);
  }
  return timeRow('Compile of an edited program at 64 bits, beside our own at 32', pairs, '1.15');
}

export async function widths(contenders: Contenders): Promise<Row[]> {
  const rows = [await compiles(contenders)];
  for (const usize of [64, 32] as const) {
    const pairs: [number, number][] = [];
    for (let round = 0; round < 5; round++) {
      const source = MEMORY_HEAVY.replace('.init(0)', `.init(${usize + round})`);
      pairs.push(await runBoth(contenders, { source, usize }));
    }
    rows.push(timeRow(`A memory-heavy Debug program at ${usize} bits, with fault checks`, pairs, '2'));
  }
  return rows;
}
