// The waits that come once on a machine.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { createClient } from '../../client/index.ts';
import type { Program } from '../../common/schema/program.ts';
import { findRelease, RELEASES } from '../../releases/table.ts';
import { DEFAULT_CACHE_DIR, releaseFolder } from '../../server/install/installed.ts';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { startZigpen, type Contenders } from './contenders.ts';
import { ms, timed, timeRow, type Row } from './figures.ts';

const run = promisify(execFile);

const withMain = (body: string) => `const std = @import("std");\npub fn main() !void {\n    ${body}\n}\n`;
const source = withMain('std.debug.print("{d}", .{try std.fmt.parseInt(u8, "12", 10)});');

async function mustRun(client: ReturnType<typeof createClient>, program: Program) {
  const { exitCode, stderr } = await client.run(program);
  if (exitCode !== 0) throw new Error(`A first program failed: ${stderr}`);
}

/** Both sides start in a clone of the last commit. */
export async function firstStart({ dir }: Contenders): Promise<Row[]> {
  async function inClone(
    npmCache: string,
    work: (options: { cwd: string; env: NodeJS.ProcessEnv }) => Promise<number>,
  ) {
    const cwd = fs.mkdtempSync(path.join(dir, 'clone-'));
    await run('git', ['clone', '--quiet', PACKAGE_ROOT, cwd]);
    const own = { ZIGPEN_CACHE_DIR: `${cwd}-cache`, ZIGPEN_DATA_DIR: `${cwd}-data`, PORT: '0' };
    const env = {
      ...process.env,
      ...own,
      npm_config_cache: path.join(dir, npmCache),
      npm_config_local_prefix: cwd,
    };
    return work({ cwd, env }).finally(() => fs.rmSync(cwd, { recursive: true, force: true }));
  }

  async function untilFirstResult(options: { cwd: string; env: NodeJS.ProcessEnv }) {
    const started = performance.now();
    const server = spawn('npm', ['start'], {
      ...options,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const closed = once(server, 'close');
    try {
      for await (const line of createInterface(server.stdout)) {
        const [url] = /http:\S+/.exec(line) ?? [];
        if (!url) continue;
        await mustRun(createClient({ server: url }), { source, zig: 'latest' });
        return performance.now() - started;
      }
      throw new Error('`npm start` failed.');
    } finally {
      server.stdout.resume();
      process.kill(-server.pid!);
      await closed;
    }
  }

  const rows: Row[] = [];
  for (const cache of ['empty', 'warm']) {
    const ours = await inClone('npm-ours', untilFirstResult);
    const theirs = await inClone('npm-theirs', (options) =>
      timed(() => run('npm', ['ci', '--ignore-scripts'], options)),
    );
    rows.push(
      timeRow(
        `\`npm start\` to a first result, against \`npm ci\`, with npm's cache ${cache}`,
        [[ours, theirs]],
        '1.2',
      ),
    );
  }
  return rows;
}

/** On a new server, whose background work has only begun. Its cache holds the downloads of `releases`. */
async function onNewServer(
  dir: string,
  releases: string[],
  work: (client: ReturnType<typeof createClient>) => Promise<unknown>,
) {
  const cacheDir = fs.mkdtempSync(path.join(dir, 'cache-'));
  fs.mkdirSync(path.join(cacheDir, 'zig'));
  for (const release of releases.map((id) => findRelease(id)!))
    fs.symlinkSync(releaseFolder(DEFAULT_CACHE_DIR, release), releaseFolder(cacheDir, release), 'junction');
  const server = await startZigpen(`${cacheDir}-data`, {
    ZIGPEN_CACHE_DIR: cacheDir,
    ZIGPEN_PRECOMPILE: '1',
  });
  try {
    await mustRun(server.client, { source, zig: 'latest' });
    await work(server.client);
  } finally {
    await server.stop();
  }
}

export async function firstUses({ zigpen, dir }: Contenders): Promise<Row[]> {
  const all = RELEASES.map(({ id }) => id);
  for (const zig of all) await zigpen.client.check({ source, zig });
  const rows: Row[] = [];
  const add = async (label: string, target: string, work: () => Promise<unknown>) =>
    rows.push([label, ms(await timed(work)), '', '', target]);

  await onNewServer(dir, all, async (client) => {
    for (const zig of all.slice(1))
      await add(`The first program on ${zig}`, '8 s', () => mustRun(client, { source, zig }));
    await add('The first program with libc', '15 s', () =>
      mustRun(client, { source, zig: 'latest', libc: true }),
    );
  });
  await onNewServer(dir, all.slice(0, 1), async (client) => {
    const wrong = withMain('const n: u8 = "1";\n    _ = n;');
    await add('A compile error on 0.17, with no other release ready', 'no wait', () =>
      client.compile({ source: wrong, zig: 'latest' }),
    );
    await add('The same with `auto`', 'no wait', () => client.compile({ source: `${wrong}\n`, zig: 'auto' }));
  });
  return rows;
}
