import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { openCacheFolder } from '../../server/engine/toolchain/cache-folder.ts';
import { createExecutorPool } from '../../server/engine/executor/executor-pool.ts';
import { startExecutor } from '../../server/engine/executor/start-executor.ts';
import { policyFor } from '../../server/engine/compiler/compiler.ts';
import { SandboxedProcess, type SandboxOptions } from '../../server/engine/sandbox/sandbox.ts';
import { Workspace } from '../../server/engine/sandbox/workspace.ts';
import { buildProgram, createBuilder, type Builder } from '../../server/engine/toolchain/builder.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { prepareLauncher } from '../../server/engine/toolchain/prepare-launcher.ts';
import { createStore } from '../../server/engine/toolchain/store.ts';
import { execute, folderWith } from '../support/cli.ts';
import { useEngine } from '../support/engine.ts';
import { descendantsOf } from '../support/processes.mjs';
import { printing } from '../support/programs.ts';

const { signal } = new AbortController();
const zigpen = useEngine({ allowUnconfined: true });
const { toolchainDir, workDir } = await openCacheFolder();
const policyOf = (zig = locateZig()) =>
  policyFor(zig, { toolchainDir, compileTimeoutMs: 100_000, buildTimeoutMs: 100_000, memoryBytes: 2 ** 31 });
let launcher: string;
let probe: string;

function runOnce(policy: SandboxOptions, workspace: Workspace, command: string[], signal: AbortSignal) {
  const child = new SandboxedProcess(policy, workspace, command);
  return child.compile(signal).finally(() => child.close());
}

beforeAll(async () => {
  if (process.platform !== 'linux') return;
  const store = createStore({ dir: toolchainDir, scratchDir: workDir });
  const builder = createBuilder({ zig: locateZig(), store, launcher: undefined, signal });
  launcher = (await prepareLauncher(builder, policyOf(), { workDir, signal })).launcher!;
  const source = fs.readFileSync(new URL('system-calls.zig', import.meta.url), 'utf8');
  probe = await buildProgram(builder, 'system-calls', [['main.zig', source]], ['-fsingle-threaded']);
});
beforeEach(({ skip }) => skip(process.platform !== 'linux', 'There is a launcher only on Linux.'));
afterAll(() => fs.rmSync(workDir, { recursive: true }));

/** A file and a process of the test's own, for confined code to aim at. */
function makeTargets() {
  const bystander = spawn('cat');
  onTestFinished(() => void bystander.kill());
  const file = path.join(folderWith({ file: 'kept' }), 'file');
  fs.chmodSync(file, 0o644);
  return { file, pid: String(bystander.pid) };
}

/** The calls that the filter let through, whatever came of them. */
const permitted = (report: string) =>
  report
    .trim()
    .split('\n')
    .filter((line) => !/ (?:NOSYS|PERM)$/.test(line))
    .map((line) => line.split(' ')[0]);

test('without the launcher, every call of the probe is permitted', async () => {
  const { stdout } = await execute(probe, Object.values(makeTargets()));
  expect(permitted(stdout)).toHaveLength(22);
});

test('a compiler changes nothing of a file that it may read, and reaches no other process', async () => {
  const { file, pid } = makeTargets();
  const before = fs.statSync(file);
  const policy = { ...policyOf(), launcher, readable: [probe, file] };
  const { stdout } = await runOnce(policy, new Workspace(workDir), [probe, file, pid], signal);
  // The last only seems to succeed.
  expect(permitted(String(stdout))).toEqual(['read', 'own-limits', 'fchmodat']);
  expect(fs.statSync(file)).toMatchObject({ size: 4, mode: before.mode, ctimeMs: before.ctimeMs });
});

test('nor does an executor', async () => {
  const { file, pid } = makeTargets();
  const limits = [2 ** 31, 60, 0].map(String);
  const { stdout } = await execute(launcher, [
    'executor',
    ...limits,
    'r',
    probe,
    'r',
    file,
    '--',
    probe,
    file,
    pid,
  ]);
  expect(permitted(stdout)).toEqual(['read', 'own-limits']);
});

test('JavaScript in an executor can use no file, process or socket', async () => {
  const { file, pid } = makeTargets();
  const script = `
    const fs = require('node:fs');
    const outcome = (act) => Promise.resolve().then(act).then(() => 'done', (error) => error.code);
    Promise.all([
      () => process.memoryUsage.rss(),
      () => fs.readFileSync(${JSON.stringify(file)}),
      () => fs.readFileSync('/proc/${pid}/environ'),
      () => fs.writeFileSync(${JSON.stringify(`${file}2`)}, ''),
      () => process.kill(${pid}, 0),
      () => require('node:child_process').execFileSync(process.execPath, ['-v'], { stdio: 'ignore' }),
      () => require('node:events').once(require('node:net').createServer().listen(0, '127.0.0.1'), 'listening'),
    ].map(outcome)).then((outcomes) => process.send(outcomes));`;
  const executor = startExecutor(launcher, `--eval=${script}`);
  onTestFinished(() => void executor.kill());
  const [outcomes] = await once(executor, 'message');
  expect(outcomes).toEqual(['done', 'EACCES', 'EACCES', 'EACCES', 'EPERM', 'EPERM', 'ENOSYS']);
});

const executors = () => descendantsOf().filter(({ command }) => command.join().includes('executor-process'));

function expectConfinedExecutors() {
  expect(executors()).not.toEqual([]);
  const filters = (pid: number) =>
    Number(/^Seccomp_filters:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))![1]);
  for (const { pid } of executors()) expect(filters(pid)).toBe(filters(process.pid) + 1);
}

test("the engine's executors are confined, also after the first has died as it started", async () => {
  zigpen.engine.prepareExecutor();
  process.kill(executors()[0]!.pid, 'SIGTERM');
  expect((await zigpen.run({ source: printing('ran') })).stderr).toBe('ran');
  expectConfinedExecutors();
  expect(zigpen.engine.confinement.confined).toBe(true);
});

describe('a Node that cannot start under the launcher', () => {
  async function poolOn(launcher: string, allowUnconfined: boolean) {
    const confinement = { confined: true, detail: 'Landlock.' };
    const pool = createExecutorPool({ launcher, confinement, allowUnconfined });
    onTestFinished(pool.close);
    const { wasm } = await zigpen.engine.compile({ source: printing('ran') });
    return { confinement, run: async () => (await pool.execute(wasm!, {}, {})).stderr };
  }

  test('runs no program, says why, and is tried again', async () => {
    const folder = folderWith({ flaky: `#!/bin/sh\n[ -e "$0.works" ] && exec '${launcher}' "$@"\nexit 9\n` });
    fs.chmodSync(`${folder}/flaky`, 0o755);
    const { confinement, run } = await poolOn(`${folder}/flaky`, false);
    await expect(run()).rejects.toMatchObject({
      status: 503,
      message: expect.stringMatching(/ended with code 9.*ZIGPEN_ALLOW_UNCONFINED=1/),
    });
    fs.writeFileSync(`${folder}/flaky.works`, '');
    expect([await run(), confinement]).toEqual(['ran', { confined: true, detail: 'Landlock.' }]);
    expectConfinedExecutors();
  });

  test('runs programs without it if the operator allows that, and is no longer called confined', async () => {
    const { confinement, run } = await poolOn('/bin/false', true);
    expect(await Promise.all([run(), run()])).toEqual(['ran', 'ran']);
    expect(confinement).toEqual({
      confined: false,
      detail:
        'Landlock. This Node cannot start under the launcher, so programs are isolated only by WebAssembly.',
    });
  });
});

const GVISOR_BUILD = '#1 SMP Sun Jan 10 15:06:54 PST 2016';

test.each([
  ['4.4.0', GVISOR_BUILD, /^gVisor .* runc/],
  ['4.19.0-gvisor', GVISOR_BUILD, /^gVisor .* runc/],
  ['5.15.0-91-generic', '#101-Ubuntu SMP', /It takes Linux 5.19 or later/],
  ['5.19.0', '#1 SMP', /^Landlock is turned off .* lsm=/],
  ['6.1.0-18-amd64', '#1 SMP', /^Landlock is turned off .* lsm=/],
])('where Linux %s offers no Landlock, the advice can help', async (release, version, advice) => {
  vi.spyOn(os, 'release').mockReturnValue(release);
  vi.spyOn(os, 'version').mockReturnValue(version);
  onTestFinished(() => void vi.restoreAllMocks());
  // A launcher whose probe reports that it could read a file.
  const leaky = folderWith({ launcher: '#!/bin/sh\nexit 2\n' });
  fs.chmodSync(path.join(leaky, 'launcher'), 0o755);
  const builder = { store: async () => leaky } as unknown as Builder;
  expect((await prepareLauncher(builder, policyOf(), { workDir, signal })).confinement).toEqual({
    confined: false,
    detail: expect.stringMatching(advice),
  });
});

test.each(RELEASES)('Zig $id builds objects and libraries, with C, under the filter', async (release) => {
  const zig = locateZig(release);
  const workspace = new Workspace(workDir);
  const files = {
    'a.zig': 'export fn a() void {}',
    'b.c': '#include <stdio.h>\nint b(void) { return EOF; }',
  };
  workspace.write(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
  for (const args of [
    ['build-obj', 'a.zig'],
    ['build-lib', 'a.zig', 'b.c', '-lc'],
  ]) {
    const command = [
      zig.executable,
      ...args,
      '-target',
      'wasm32-wasi',
      '-OReleaseSmall',
      ...zig.flags.always,
    ];
    const { exit, stderr } = await runOnce({ ...policyOf(zig), launcher }, workspace, command, signal);
    expect({ exit, stderr }).toEqual({ exit: { code: 0 }, stderr: '' });
  }
  expect(fs.readdirSync(workspace.sourceDir)).toEqual(expect.arrayContaining(['a.o', 'liba.a']));
});
