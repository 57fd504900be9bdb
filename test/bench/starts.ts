import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { findRelease } from '../../releases/table.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { afterEdit } from './compile-times.ts';
import { CLI, createStock, startZigpen, type Contenders } from './contenders.ts';
import { ms, timed, timeRow, type Row } from './figures.ts';
import { FAST_RELEASES, programOfSize } from './programs.ts';

const ROUNDS = 7;
const source = programOfSize(1);

/** From a cache that holds the downloads and nothing built, with the background work that a user gets. */
export async function firstStart({ zigpen, dir }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  for (const zig of FAST_RELEASES) await zigpen.client.check({ source, zig });
  for (const zig of FAST_RELEASES) {
    const cacheDir = fs.mkdtempSync(path.join(dir, 'cache-'));
    fs.symlinkSync(path.join(DEFAULT_CACHE_DIR, 'zig'), path.join(cacheDir, 'zig'), 'junction');
    const started = performance.now();
    const fresh = await startZigpen(`${cacheDir}-data`, {
      ZIGPEN_CACHE_DIR: cacheDir,
      ZIGPEN_PRECOMPILE: '1',
    });
    try {
      // On 0.16 as the API's default, and on 0.17 as the page's.
      const { exitCode, stderr } = await fresh.client.run({ source, zig: zig === '0.16' ? undefined : zig });
      if (exitCode !== 0) throw new Error(`The first program failed: ${stderr}`);
      rows.push([`First start to first result, on ${zig}`, ms(performance.now() - started), '', '', '20 s']);
    } finally {
      await fresh.stop();
    }
  }
  return rows;
}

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
