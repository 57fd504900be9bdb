import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createEngine } from '../../server/engine/create-engine.ts';
import { DIST_DIR } from '../../server/support/package.ts';
import { useEngine } from '../support/engine.ts';
import { ENDLESS_RUN, printing, slowCompile } from '../support/programs.ts';
import { withMain } from '../support/zig.ts';
import { busyCompilers, descendantsOf, isAlive } from '../support/processes.mjs';

beforeEach(({ skip }) => skip(process.platform !== 'linux', 'These tests watch processes through /proc.'));

const LONG_WAIT = { timeout: 60_000, interval: 20 };

/** Keeps clang, a child of the compiler, expanding macros without end. */
const ENDLESS_C = {
  source: withMain(''),
  files: { 'slow.c': `#if __INCLUDE_LEVEL__ < 100\n#include "slow.c"\n#include "slow.c"\n#endif\n` },
};
const clangs = (ancestor?: number) => busyCompilers(ancestor).filter(({ command }) => command[1] === 'clang');
const executors = () => descendantsOf().filter(({ command }) => command[1]?.endsWith('executor-process.js'));

describe('the time limit', () => {
  const zigpen = useEngine({ compileTimeoutMs: 3000 });

  test.each([
    ['a comptime loop', { source: slowCompile('loop') }],
    ['a child of the compiler', ENDLESS_C],
  ])('ends %s, and leaves nothing running', async (_name, program) => {
    expect(await zigpen.engine.compile(program)).toMatchObject({
      ok: false,
      outcome: 'transient',
      diagnostics: [{ message: expect.stringContaining('longer than 3 s') }],
    });
    await vi.waitFor(() => expect(busyCompilers()).toEqual([]), LONG_WAIT);
  });
});

describe('a call', () => {
  const zigpen = useEngine();

  test('that is aborted kills its compiler, children included, and the next one works', async () => {
    const stop = new AbortController();
    const compiled = zigpen.engine.compile(ENDLESS_C, { signal: stop.signal });
    const clang = await vi.waitFor(() => clangs()[0]!.pid, LONG_WAIT);
    stop.abort('enough');
    await expect(compiled).rejects.toBe('enough');
    expect(isAlive(clang)).toBe(false);
    expect((await zigpen.run({ source: printing('next') })).stderr).toBe('next');
  });

  test('whose executor crashes is told so, and takes no other with it', async () => {
    const { wasm } = await zigpen.engine.compile({
      source: withMain('std.debug.print("up", .{});\nwhile (true) {}'),
    });
    const start = (timeoutMs: number) =>
      new Promise<{ result: ReturnType<typeof zigpen.engine.execute> }>((resolve) => {
        const result = zigpen.engine.execute(wasm!, { timeoutMs }, { onOutput: () => resolve({ result }) });
      });
    const victim = await start(30_000);
    const [{ pid }] = executors();
    const bystander = await start(1500);
    process.kill(pid, 'SIGKILL');
    expect(await victim.result).toMatchObject({
      status: 'trap',
      message: expect.stringContaining('SIGKILL'),
    });
    expect(await bystander.result).toMatchObject({ status: 'timeout', stderr: 'up' });
  });
});

describe('an executor', () => {
  const zigpen = useEngine();

  test('is used again after a small program, and replaced after a large one', async () => {
    const executorsAfter = async (mebibytes: number) => {
      const source = withMain(`@memset(try std.heap.page_allocator.alloc(u8, ${mebibytes} << 20), 1);`);
      expect((await zigpen.run({ source }, { timeoutMs: 30_000 })).exitCode).toBe(0);
      return executors().map(({ pid }) => pid);
    };
    const [first] = await executorsAfter(1);
    expect(await executorsAfter(2)).toEqual([first]);
    await executorsAfter(200);
    await vi.waitFor(() => expect(isAlive(first!)).toBe(false), LONG_WAIT);
  });

  test('lasts for many small programs', async () => {
    const { wasm } = await zigpen.engine.compile({ source: printing('again') });
    await zigpen.engine.execute(wasm!, {});
    const before = executors().map(({ pid }) => pid);
    for (let run = 0; run < 30; run++) await zigpen.engine.execute(wasm!, {});
    expect(executors().map(({ pid }) => pid)).toEqual(before);
  });
});

test('a server that is killed leaves no process, and its folders are cleared at the next start', async () => {
  const script = `
    const { createEngine } = await import(${JSON.stringify(pathToFileURL(path.join(DIST_DIR, 'server/engine/create-engine.js')))});
    const engine = await createEngine({ compileTimeoutMs: 600000 });
    const { wasm } = await engine.compile({ source: ${JSON.stringify(ENDLESS_RUN)} });
    await Promise.all([
      engine.execute(wasm, { timeoutMs: 30000 }),
      engine.check({ source: ${JSON.stringify(slowCompile('killed'))} }),
      engine.compile(${JSON.stringify(ENDLESS_C)}),
    ]);`;
  const server = spawn(process.execPath, ['--input-type=module', '-e', script], { stdio: 'inherit' });
  onTestFinished(() => void server.kill('SIGKILL'));
  const clang = await vi.waitFor(() => clangs(server.pid)[0]!.pid, LONG_WAIT);
  const workspace = fs.readlinkSync(`/proc/${clang}/cwd`);
  const started = descendantsOf(server.pid).map(({ pid }) => pid);

  server.kill('SIGKILL');
  await vi.waitFor(() => expect([server.pid!, ...started].filter(isAlive)).toEqual([]), LONG_WAIT);
  await (await createEngine()).close();
  expect(fs.existsSync(workspace)).toBe(false);
});
