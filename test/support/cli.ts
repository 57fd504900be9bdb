import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { DIST_DIR } from '../../server/support/package.ts';
import { variableOf, type ServerOptions } from '../../server/support/settings.ts';
import { makeTempDir, TEST_OPTIONS } from './server.ts';

export const CLI = path.join(DIST_DIR, 'server/cli/main.js');

export interface CommandOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  env?: NodeJS.ProcessEnv;
}

/** Runs a command to its end. */
export async function execute(command: string, args: string[], { cwd, stdin, env }: CommandOptions = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  child.stdin.on('error', () => {}).end(stdin);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code: code as number | null, stdout, stderr };
}

export const zigpen = (args: string[], options: CommandOptions = {}) =>
  execute(process.execPath, [CLI, ...args], {
    ...options,
    env: { ...asVariables(TEST_OPTIONS), ...options.env },
  });

export const asVariables = (options: ServerOptions) =>
  Object.fromEntries(Object.entries(options).map(([key, value]) => [variableOf(key), String(value)]));

/** A folder with these files in it, removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = makeTempDir();
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Starts `zigpen serve` or `zigpen worker` as a process of its own, which is killed after the test. */
export async function startDaemon(
  name: 'serve' | 'worker',
  options: ServerOptions = {},
  launcher = [process.execPath, CLI],
) {
  const settings = { ...TEST_OPTIONS, dataDir: options.dataDir ?? folderWith(), ...options };
  const [command, ...args] = launcher;
  const child = spawn(command!, [...args, name, '--json'], {
    env: { ...process.env, ...asVariables(settings) },
  });
  const exited = once(child, 'close');
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));

  async function stop(signal: NodeJS.Signals) {
    child.kill(signal);
    const [code] = await exited;
    return code as number | null;
  }
  onTestFinished(async () => void (await stop('SIGKILL')));

  const failed = exited.then(() => Promise.reject(new Error(`zigpen ${name} ended:\n${log}`)));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  return { url: JSON.parse(line).url as string, pid: child.pid!, log: () => log, stop };
}
