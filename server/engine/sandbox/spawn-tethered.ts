import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';

/** Leaves behind a shell that kills its whole process group when descriptor 3 closes. */
const TETHER = '(read _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

/**
 * Starts a compiler where there is no launcher, so that it still ends with this process, however that ends.
 * On Windows Node sees to that itself, for a child that is not detached.
 */
export function spawnTethered(
  command: string[],
  options: Pick<SpawnOptions, 'cwd' | 'env'>,
  outputs: [stdout: number, stderr: number],
): ChildProcess {
  if (process.platform === 'win32')
    return spawn(command[0]!, command.slice(1), { ...options, stdio: ['pipe', ...outputs] });
  const child = spawn('/bin/sh', ['-c', TETHER, 'sh', ...command], {
    ...options,
    detached: true,
    stdio: ['pipe', ...outputs, 'pipe'],
  });
  return child.on('exit', () => child.stdio[3]?.destroy());
}
