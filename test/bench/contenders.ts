import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { createClient } from '../../client/index.ts';
import type { Release } from '../../releases/table.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { DIST_DIR } from '../../server/support/package.ts';
import type { Sample } from './programs.ts';

export const CLI = path.join(DIST_DIR, 'server/cli/main.js');

/** `zigpen serve` as a process of its own, without a rate limit or background compiles. */
export async function startZigpen(dir: string, settings: Record<string, string> = {}) {
  const env = {
    ...process.env,
    PORT: '0',
    ZIGPEN_DATA_DIR: dir,
    ZIGPEN_RATE_LIMIT: '0',
    ZIGPEN_PRECOMPILE: '0',
    ...settings,
  };
  const child = spawn(process.execPath, [CLI, 'serve', '--json'], {
    env: { ...env, ZIGPEN_LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(createInterface(child.stdout), 'line');
  const url: string = JSON.parse(line).url;
  return {
    url,
    pid: child.pid!,
    client: createClient({ server: url }),
    async stop() {
      child.kill();
      await once(child, 'close');
    },
  };
}

/** Zig as it comes, with caches that stay warm across calls. It runs only the project's own programs. */
export function createStock(dir: string, release?: Release) {
  const { executable, libDir } = locateZig(release);
  const env = { ZIG_LIB_DIR: libDir, ZIG_GLOBAL_CACHE_DIR: path.join(dir, 'global') };

  /** Each `slot` is a folder of its own, for calls that overlap. */
  async function zig(command: string[], { source, files, args = ['main.zig'] }: Sample, slot = 0) {
    const cwd = path.join(dir, `slot-${slot}`);
    fs.mkdirSync(cwd, { recursive: true });
    for (const [name, text] of Object.entries({ ...files, 'main.zig': source }))
      fs.writeFileSync(path.join(cwd, name), String(text));
    const call = promisify(execFile)(executable, [...command, ...args, '--cache-dir', 'cache'], { cwd, env });
    call.child.stdin!.end();
    await call;
    return cwd;
  }
  const build = ({ group }: Sample) => [
    ...(group === 'test' ? ['test', '--test-no-exec'] : ['build-exe']),
    '-target',
    'wasm32-wasi',
  ];

  return {
    /** Returns the module's path. */
    compile: async (sample: Sample, slot = 0) =>
      path.join(await zig([...build(sample), '-femit-bin=out.wasm'], sample, slot), 'out.wasm'),
    check: (sample: Sample) => zig([...build(sample), '-fno-emit-bin'], sample),
    // Many gallery programs fail on purpose.
    runNatively: (sample: Sample) => zig([sample.group === 'test' ? 'test' : 'run'], sample).catch(() => {}),
  };
}

export interface Contenders {
  zigpen: Awaited<ReturnType<typeof startZigpen>>;
  stock: ReturnType<typeof createStock>;
  /** A folder for this run's files. */
  dir: string;
  /** Those that compile. */
  samples: Sample[];
}
