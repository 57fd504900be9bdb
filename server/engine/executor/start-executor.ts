import { fork, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { DIST_DIR } from '../../support/package.ts';
import { confinedNode } from '../sandbox/confined-node.ts';

const ENTRY = path.join(DIST_DIR, 'server/engine/executor/executor-process.js');

/** Starts a process that runs programs, confined if there is a launcher. */
export function startExecutor(launcher: string | undefined, entry = ENTRY): ChildProcess {
  const executor = fork(entry, {
    env: {},
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // So that Ctrl-C reaches only the server, which lets its runs finish.
    detached: process.platform !== 'win32',
    ...(launcher && confinedNode(launcher)),
  });
  // A message to an executor that has died fails; its exit reports that.
  return executor.on('error', () => {});
}

export interface StarterOptions {
  launcher: string | undefined;
  /** Called once, if it turns out that this build of Node cannot start under the launcher. */
  onUnconfined(): void;
}

export interface ExecutorStarter {
  start(): ChildProcess;
  /** Whether it ended only because it was confined, so that its run can go to another. */
  failedToStart(executor: ChildProcess): boolean;
}

/** Gives up on the launcher only if no executor ever got as far as a program, which so cannot cause it. */
export function createExecutorStarter({ launcher, onUnconfined }: StarterOptions): ExecutorStarter {
  const failed = new WeakSet<ChildProcess>();
  let works: boolean | undefined;
  return {
    start() {
      if (!launcher || works === false) return startExecutor(undefined);
      const executor = startExecutor(launcher);
      executor.once('message', () => (works = true));
      return executor.once('exit', (_code, signal) => {
        if (works || signal === 'SIGKILL') return;
        if (works === undefined) onUnconfined();
        works = false;
        failed.add(executor);
      });
    },
    failedToStart: (executor) => failed.has(executor),
  };
}
