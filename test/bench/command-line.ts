import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { findRelease } from '../../releases/table.ts';
import { afterEdit } from './compile-times.ts';
import { CLI, createStock, type Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { FAST_RELEASES, programOfSize } from './programs.ts';

const ROUNDS = 7;
const source = programOfSize(1);

export async function commandLine({ dir }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  const file = path.join(dir, 'main.zig');
  for (const zig of FAST_RELEASES) {
    const pairs: [number, number][] = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const sample = afterEdit({ group: 'main', source });
      fs.writeFileSync(file, sample.source);
      pairs.push([
        await timed(() =>
          promisify(execFile)(process.execPath, [CLI, 'run', '--zig', zig, '--no-stdin', file]),
        ),
        await timed(() => createStock(dir, findRelease(zig)).runNatively(sample)),
      ]);
    }
    // The first round fills the caches.
    rows.push(
      timeRow(
        `\`zigpen run\` of an edited file on ${zig}, against native \`zig run\``,
        pairs.slice(1),
        '1.0',
      ),
    );
  }
  return rows;
}
