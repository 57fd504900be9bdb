// npm run soak [-- SECONDS]: starts a server with its default limits, soaks it, and prints what docs/hosting.md
// shows. With ZIGPEN_REDIS_URL set it starts a worker too.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { Redis } from 'ioredis';
import { descendantsOf, listProcesses } from '../support/processes.mjs';
import { printReport } from './soak-report.mjs';
import { soak } from './soak.mjs';

const CLI = path.join(import.meta.dirname, '../../dist/server/cli/main.js');
const SPANS = 5;
const seconds = Number(process.argv[2] ?? 300);
if (!(seconds >= 10 && seconds <= 3600))
  throw new Error('Give the length of the soak in seconds, from 10 to 3600.');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-soak-'));
const env = {
  // A cache of its own, so that the disk figures are this server's alone.
  ZIGPEN_CACHE_DIR: path.join(folder, 'cache'),
  ...process.env,
  HOST: '127.0.0.1',
  PORT: '0',
  ZIGPEN_DATA_DIR: path.join(folder, 'data'),
  ZIGPEN_TRUSTED_PROXIES: '127.0.0.1',
  ZIGPEN_ALLOW_UNCONFINED: '1',
  ZIGPEN_PRECOMPILE: '0',
  ZIGPEN_LOG_LEVEL: 'warn',
};
const daemons = [];

async function start(command) {
  console.log(`Starting zigpen ${command}…`);
  const child = spawn(process.execPath, [CLI, command, '--json'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  daemons.push({ child, exited: once(child, 'exit') });
  for await (const line of createInterface(child.stdout)) return JSON.parse(line);
  throw new Error(`zigpen ${command} did not start.`);
}

function residentMib() {
  const all = listProcesses();
  const ours = daemons.flatMap(({ child }) => [
    ...all.filter(({ pid }) => pid === child.pid),
    ...descendantsOf(child.pid, all),
  ]);
  return ours.reduce((total, { residentBytes }) => total + residentBytes, 0) / 2 ** 20;
}

// du complains of files that vanish under it, and still gives the total.
const diskMib = () =>
  new Promise((resolve) =>
    execFile('du', ['-sk', env.ZIGPEN_CACHE_DIR], (_error, stdout) => resolve(parseInt(stdout) / 1024)),
  );

/** The processor time so far of the parts that every request of a fleet goes through. */
async function fleetCpuSeconds(url) {
  if (!env.ZIGPEN_REDIS_URL) return [];
  const redis = new Redis(env.ZIGPEN_REDIS_URL);
  const info = await redis.info('cpu').finally(() => redis.disconnect());
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const sum = (text, pattern) =>
    [...text.matchAll(pattern)].reduce((total, [, value]) => total + Number(value), 0);
  return [
    ['an API node', sum(metrics, /^process_cpu_seconds_total (\S+)/gm)],
    ['Redis', sum(info, /^used_cpu_(?:sys|user):(\S+)/gm)],
  ];
}

try {
  if (env.ZIGPEN_REDIS_URL) await start('worker');
  const { url } = await start('serve');
  console.log(`Soaking for ${seconds} s…`);
  const before = await fleetCpuSeconds(url);
  const spans = Array.from({ length: SPANS }, () => ({ memory: [], disk: [] }));
  const started = performance.now();
  const sampler = setInterval(async () => {
    const span = spans[Math.floor(((performance.now() - started) / 1000 / seconds) * SPANS)];
    span?.memory.push(residentMib());
    span?.disk.push(await diskMib());
  }, 1000);
  const { records, probes, wrong } = await soak(url, seconds).finally(() => clearInterval(sampler));
  const used = (await fleetCpuSeconds(url)).map(([name, total], at) => [name, total - before[at][1]]);

  printReport({ records, probes, seconds, spans, cpuSeconds: Object.fromEntries(used) });
  for (const { kind, outcome } of wrong.slice(0, 10)) console.error(`Wrong answer to "${kind}": ${outcome}`);
  if (wrong.length > 0 || probes.some(({ ok }) => !ok)) process.exitCode = 1;
} finally {
  for (const { child } of daemons) child.kill('SIGTERM');
  await Promise.all(daemons.map(({ exited }) => exited));
  fs.rmSync(folder, { recursive: true, force: true });
}
