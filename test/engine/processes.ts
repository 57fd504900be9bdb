import fs from 'node:fs';
import path from 'node:path';

export interface ProcessInfo {
  pid: number;
  parent: number;
  state: string;
  command: string[];
}

function describe(pid: number): ProcessInfo[] {
  try {
    const [state, parent] = fs
      .readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const command = fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    return state === 'Z' ? [] : [{ pid, parent: Number(parent), state: state!, command }];
  } catch {
    return [];
  }
}

export const isAlive = (pid: number) => describe(pid).length > 0;

/** The live processes that `ancestor` started, directly or not. Linux only. */
export function descendants(ancestor = process.pid): ProcessInfo[] {
  const all = fs
    .readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => describe(Number(name)));
  const below = (pid: number): ProcessInfo[] =>
    all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...below(child.pid)]);
  return below(ancestor);
}

export const named = (name: string, ancestor?: number) =>
  descendants(ancestor).filter(({ command }) => path.basename(command[0]!) === name);

/** The compilers that are working, as against those frozen to be forked. */
export const busyCompilers = (ancestor?: number) =>
  named('zig', ancestor).filter(({ state }) => state !== 't');
