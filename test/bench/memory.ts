import { MIB } from '../../common/schema/limits.ts';
import { descendantsOf, listProcesses } from '../support/processes.mjs';
import { drain, mustPass } from './compile-times.ts';
import type { Contenders } from './contenders.ts';
import type { Row } from './figures.ts';

const STEP = 500;
const STEPS = 4;

/** Pages that processes share are counted once for each, so this is an upper bound. */
function residentMebibytes(pid: number): number {
  const all = listProcesses();
  const tree = [...all.filter((one) => one.pid === pid), ...descendantsOf(pid, all)];
  return Math.round(tree.reduce((total, { residentBytes }) => total + residentBytes, 0) / MIB);
}

export async function memory({ zigpen: { client, pid }, samples }: Contenders): Promise<Row[]> {
  const levels: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    await drain(samples, STEP, 4, async ({ source }) => {
      await mustPass(client.check({ source }));
      await client.run({ source });
    });
    levels.push(residentMebibytes(pid));
  }
  const counts = levels.map((_, step) => ((step + 1) * STEP).toLocaleString('en')).join(', ');
  return [
    [
      `Memory of all processes after ${counts} programs`,
      `${levels.map((level) => level.toLocaleString('en')).join(', ')} MiB`,
      '',
      '',
      'level, under 1,536 MiB',
    ],
  ];
}
