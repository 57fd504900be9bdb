import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

function fromProc(pid) {
  try {
    const status = fs.readFileSync(`/proc/${pid}/status`, 'utf8');
    const field = (name) => new RegExp(`^${name}:\\s+(\\w+)`, 'm').exec(status)?.[1] ?? '0';
    return [
      [
        pid,
        ...['PPid', 'VmRSS', 'State'].map(field),
        ...fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0'),
      ],
    ];
  } catch {
    return [];
  }
}

/** From /proc where there is one, since a small Linux image has no `ps`. */
function readRows() {
  if (fs.existsSync('/proc/self/status')) return fs.readdirSync('/proc').filter(Number).flatMap(fromProc);
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,state=,command='], { encoding: 'utf8' });
  return table
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/));
}

/** Every live process. One that has ended and waits to be reaped is not. */
export const listProcesses = () =>
  readRows()
    .map(([pid, parent, kib, state, ...command]) => ({
      pid: +pid,
      parent: +parent,
      residentBytes: kib * 1024,
      state,
      command,
    }))
    .filter(({ state }) => !state.startsWith('Z'));

export const isAlive = (pid) => listProcesses().some((each) => each.pid === pid);

/** The processes that `ancestor` started, directly or not. */
export const descendantsOf = (ancestor = process.pid, all = listProcesses()) =>
  all
    .filter(({ parent }) => parent === ancestor)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);

export const named = (name, ancestor) =>
  descendantsOf(ancestor).filter(({ command }) => path.basename(command[0]) === name);

/** The compilers that are working, as against those frozen to be forked. */
export const busyCompilers = (ancestor) => named('zig', ancestor).filter(({ state }) => state !== 't');
