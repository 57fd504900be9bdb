import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { STARTUP_MS } from '../../../zig-runtime/host/supervise.ts';
import { LIMITS, MIB } from '../../../common/schema/limits.ts';
import { emptyResult } from '../../../common/schema/build-result.ts';
import type { Input } from '../../../common/schema/program.ts';
import type { Result } from '../../../common/schema/result.ts';
import { DIST_DIR } from '../../support/package.ts';
import { withDeadline } from '../../../common/async/deadline.ts';
import type { ExecuteOptions } from '../engine.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import type { RunnerMessage, RunRequest } from './messages.ts';

const ENTRY = path.join(DIST_DIR, 'server/engine/executor/executor-process.js');
/** A runner gives back little of what finished programs used, so one that has grown is replaced. */
const REPLACE_ABOVE_BYTES = 128 * MIB;

type Finished = Extract<RunnerMessage, { type: 'result' }>;

export interface RunnerPool {
  execute(wasm: Uint8Array, input: Input, options: ExecuteOptions): Promise<Result>;
  /** Starts a runner ahead of need. */
  prepare(): void;
  close(): Promise<void>;
}

function start(): ChildProcess {
  // Detached, so that Ctrl-C reaches only the server, which lets its runs finish.
  const runner = fork(ENTRY, {
    env: {},
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    detached: process.platform !== 'win32',
  });
  // A message to a runner that has died fails; its exit reports that.
  return runner.on('error', () => {});
}

const hasEnded = (runner: ChildProcess): boolean => runner.exitCode !== null || runner.signalCode !== null;

async function stop(runner: ChildProcess): Promise<void> {
  if (!hasEnded(runner) && runner.kill('SIGKILL')) await once(runner, 'exit');
}

/** Resolves with the runner's last word, or with why there was none. */
function ask(
  runner: ChildProcess,
  request: RunRequest,
  onOutput: ExecuteOptions['onOutput'],
  signal: AbortSignal,
): Promise<Finished | string> {
  return new Promise((resolve) => {
    const settle = (answer: Finished | string): void => {
      runner.off('message', onMessage).off('exit', onExit);
      resolve(answer);
    };
    const onExit = (code: number | null, killedBy: string | null): void =>
      settle(`its process ended with ${killedBy ?? `code ${code}`}`);
    const onMessage = (message: RunnerMessage): void => {
      if (message.type === 'output') onOutput?.(message.stream, message.bytes);
      else settle(message.type === 'result' ? message : message.message);
    };
    signal.addEventListener('abort', () => settle('its process stopped answering'));
    runner.on('message', onMessage).on('exit', onExit).send(request);
  });
}

export function createRunnerPool(): RunnerPool {
  const idle = new IdlePool<ChildProcess>(os.availableParallelism() + 1, stop);

  function take(): ChildProcess {
    for (let runner; (runner = idle.take());) if (!hasEnded(runner)) return runner;
    return start();
  }

  return {
    async execute(wasm, input, { signal, onOutput }) {
      signal?.throwIfAborted();
      const runner = take();
      // The runner keeps the time limit itself; this is for one that hangs.
      const backstopMs = (input.timeoutMs ?? LIMITS.runMs) + 2 * STARTUP_MS;
      const request = { wasm, input, streams: onOutput !== undefined };
      const answer = await withDeadline(backstopMs, [signal], (limited) =>
        ask(runner, request, onOutput, limited),
      );
      if (typeof answer !== 'string') {
        const hasGrown = answer.residentBytes > REPLACE_ABOVE_BYTES;
        if (hasGrown) idle.discard(runner);
        idle.put(hasGrown ? start() : runner);
        return answer.result;
      }
      idle.discard(runner);
      signal?.throwIfAborted();
      return { ...emptyResult('trap'), message: `The run failed: ${answer}.`, artifactBytes: wasm.length };
    },
    prepare: () => idle.put(take()),
    close: () => idle.close(),
  };
}
