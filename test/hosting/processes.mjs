import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

/** From /proc where there is one, since a small Linux image has no `ps`. */
function readProcesses() {
  if (!fs.existsSync('/proc/self/status')) {
    const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,state='], { encoding: 'utf8' })
      .trim()
      .split('\n');
    return rows.map((row) => row.trim().split(/\s+/));
  }
  return fs
    .readdirSync('/proc')
    .filter(Number)
    .flatMap((pid) => {
      try {
        const status = fs.readFileSync(`/proc/${pid}/status`, 'utf8');
        return [
          [
            pid,
            ...['PPid', 'VmRSS', 'State'].map(
              (name) => new RegExp(`^${name}:\\s+(\\w+)`, 'm').exec(status)?.[1] ?? '0',
            ),
          ],
        ];
      } catch {
        return [];
      }
    });
}

/** Every live process. One that has ended and waits to be reaped is not. */
export const listProcesses = () =>
  readProcesses()
    .filter(([, , , state]) => !state.startsWith('Z'))
    .map(([pid, parent, kib]) => ({ pid: Number(pid), parent: Number(parent), residentBytes: kib * 1024 }));

export function descendantsOf(pid, all = listProcesses()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}
