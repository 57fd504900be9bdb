import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { findTool } from './find-tool.ts';
import { freePort } from './free-port.ts';
import { makeTempDir } from './server.ts';

/** A real redis-server on a free port, set up as docs/hosting.md asks. */
export async function startRedis() {
  const { command, env } = findTool('redis');
  const dir = makeTempDir();
  const port = await freePort();
  const settings = { port, dir, bind: '127.0.0.1', appendonly: 'yes', appendfsync: 'always', save: '' };
  let child: ChildProcess;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
      child = spawn(command, args, { env: { ...process.env, ...env } });
      let log = '';
      const onData = (chunk: Buffer) => (log += chunk).includes('Ready to accept connections') && resolve();
      child.stdout!.on('data', onData);
      child.stderr!.on('data', onData);
      child.on('error', reject).on('exit', () => reject(new Error(`redis-server ended:\n${log}`)));
    });

  async function kill() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  await start();
  return {
    url: `redis://127.0.0.1:${port}`,
    kill,
    /** After `kill`: on the same port, with what it had written. */
    start,
    async close() {
      await kill();
      fs.rmSync(dir, { recursive: true, force: true });
    },
  };
}
