import { fork, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { MIB, type RaisedLimits } from '../../../common/schema/limits.ts';
import { DIST_DIR } from '../../support/package.ts';
import { refusal, unavailable } from '../../support/refusal.ts';
import type { Confinement } from '../engine.ts';
import { confinedNode } from '../sandbox/confined-node.ts';

const ENTRY = path.join(DIST_DIR, 'server/engine/executor/executor-process.js');

/**
 * Once glibc has freed a block of up to 32 MiB, it takes the next ones from its heap and fills them with zeros. Each
 * run's journal would then be resident, and the executor replaced after a few runs. A fixed threshold prevents that.
 */
const MALLOC_ENV = { MALLOC_MMAP_THRESHOLD_: String(MIB) };

/** Starts a process that runs programs, confined if there is a launcher. */
export function startExecutor(
  launcher: string | undefined,
  entry = ENTRY,
  limits: RaisedLimits = {},
): ChildProcess {
  const confined = launcher ? confinedNode(launcher) : {};
  const executor = fork(entry, {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    // So that Ctrl-C reaches only the server, which lets its runs finish.
    detached: process.platform !== 'win32',
    ...confined,
    env: { ...confined.env, ...MALLOC_ENV, ZIGPEN_LIMITS: JSON.stringify(limits) },
  });
  // A message to an executor that has died fails; its exit reports that.
  return executor.on('error', () => {});
}

export interface StarterOptions {
  launcher: string | undefined;
  /** Whether programs may run without the launcher, if this build of Node cannot start under it. */
  allowUnconfined?: boolean | undefined;
  /** It is updated if they do. */
  confinement: Confinement;
  limits?: RaisedLimits;
}

export interface ExecutorStarter {
  start(): ChildProcess;
  /**
   * Whether an executor that was lost never got as far as a program, so that its run can go to another.
   * Throws a 503 if that keeps happening.
   */
  failedToStart(executor: ChildProcess, reason: string): boolean;
}

/** One failure may be chance, such as a signal. */
const TRIES = 3;

/** Fails closed: it drops the launcher only if the operator allows that, and no executor ever started under it. */
export function createExecutorStarter({
  launcher,
  allowUnconfined,
  confinement,
  limits,
}: StarterOptions): ExecutorStarter {
  /** The executors that are not ready yet, and the launcher of each. */
  const starting = new WeakMap<ChildProcess, string | undefined>();
  let failuresInRow = 0;
  let everReady = false;

  function dropLauncher(reason: string): void {
    const failure = `The process that runs programs cannot start: ${reason}.`;
    if (!launcher || everReady) throw unavailable(failure);
    if (!allowUnconfined)
      throw refusal(
        503,
        `${failure} This build of Node may not work under the launcher. ZIGPEN_ALLOW_UNCONFINED=1 runs programs without it, isolated only by WebAssembly.`,
      );
    launcher = undefined;
    confinement.confined = false;
    confinement.detail +=
      ' This Node cannot start under the launcher, so programs are isolated only by WebAssembly.';
  }

  return {
    start() {
      const executor = startExecutor(launcher, ENTRY, limits);
      starting.set(executor, launcher);
      return executor.once('message', () => {
        starting.delete(executor);
        failuresInRow = 0;
        everReady = true;
      });
    },
    failedToStart(executor, reason) {
      // One that hangs or is killed, as when memory runs out, says nothing about the launcher.
      const endedByItself = executor.exitCode !== null || (executor.signalCode ?? 'SIGKILL') !== 'SIGKILL';
      if (!starting.has(executor) || !endedByItself) return false;
      if (starting.get(executor) === launcher && ++failuresInRow >= TRIES) dropLauncher(reason);
      return true;
    },
  };
}
