import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import { readArtifact } from '../../../zig-runtime/artifact/format.ts';
import type { Launch } from '../../../zig-runtime/project/launch.ts';
import type { Launched } from '../../../zig-runtime/project/run-step.ts';
import { readSections } from '../../../zig-runtime/wasm/sections.ts';
import { STARTUP_MS } from '../../../zig-runtime/host/supervise.ts';
import { LIMITS, MIB } from '../../../common/schema/limits.ts';
import { emptyResult } from '../../../common/schema/build-result.ts';
import type { Input } from '../../../common/schema/program.ts';
import { withDeadline } from '../../../common/async/deadline.ts';
import type { EngineRunOptions, Executed, ExecuteOptions } from '../engine.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import type { ExecutorMessage, PoolMessage, RunRequest } from './messages.ts';
import { createExecutorStarter, type StarterOptions } from './start-executor.ts';

/** An executor frees little of the memory that finished programs used, so one that has grown is replaced. */
const REPLACE_ABOVE_BYTES = 128 * MIB;

/** The run itself, the count of its steps, and their variables. */
const REPLAY_RUNS = 3;

type Finished = Extract<ExecutorMessage, { type: 'result' }>;

/** An executor ended without a result, which says nothing about the program. */
export class ExecutorLost extends Error {}

export interface ExecutorPool {
  execute(wasm: Uint8Array, input: Input, options: EngineRunOptions): Promise<Executed>;
  /** Runs a program as a step of a project. Throws an `ExecutorLost`, where `execute` gives a trap. */
  launch(wasm: Uint8Array, input: Input, launch: Launch, signal: AbortSignal): Promise<Launched>;
  /** Starts an executor ahead of need. */
  prepare(): void;
  close(): Promise<void>;
}

const hasEnded = (executor: ChildProcess): boolean =>
  executor.exitCode !== null || executor.signalCode !== null;

async function stop(executor: ChildProcess): Promise<void> {
  if (!hasEnded(executor) && executor.kill('SIGKILL')) await once(executor, 'exit');
}

/** Resolves with the executor's result, or with the reason why it gave none. Rejects if stdin fails. */
function ask(
  executor: ChildProcess,
  request: RunRequest,
  { onOutput, openStdin }: ExecuteOptions,
  signal: AbortSignal,
): Promise<Finished | string> {
  return new Promise((resolve, reject) => {
    const settle = (answer: Finished | string): void => {
      executor.off('message', onMessage).off('exit', onExit);
      resolve(answer);
    };
    const onExit = (code: number | null, killedBy: string | null): void =>
      settle(`its process ended with ${killedBy ?? `code ${code}`}`);
    let stdin: AsyncIterator<Uint8Array> | undefined;
    async function sendStdin(): Promise<void> {
      const { done, value } = await (stdin ??= openStdin!()[Symbol.asyncIterator]()).next();
      if (!done && value.length === 0) return sendStdin();
      executor.send({ type: 'stdin', bytes: done ? new Uint8Array() : value } satisfies PoolMessage);
    }
    const onMessage = (message: ExecutorMessage): void => {
      if (message.type === 'output') onOutput?.(message.stream, message.bytes);
      else if (message.type === 'read') sendStdin().catch(reject);
      else if (message.type !== 'ready') settle(message.type === 'result' ? message : message.message);
    };
    signal.addEventListener('abort', () => settle('its process stopped answering'));
    executor.on('message', onMessage).on('exit', onExit).send(request);
  });
}

export function createExecutorPool(options: StarterOptions): ExecutorPool {
  const { start, failedToStart } = createExecutorStarter(options);
  const idle = new IdlePool<ChildProcess>(os.availableParallelism() + 1, stop);

  function take(): ChildProcess {
    for (let executor; (executor = idle.take());) if (!hasEnded(executor)) return executor;
    return start();
  }

  async function run(
    wasm: Uint8Array,
    input: Input,
    options: EngineRunOptions,
    launch?: Launch,
  ): Promise<Launched & { result: Executed }> {
    const { signal, onOutput, openStdin, replay } = options;
    signal?.throwIfAborted();
    const executor = take();
    // The executor keeps the time limit itself; this is for one that hangs. Stdin may take any time.
    const backstopMs = openStdin
      ? Infinity
      : (replay ? REPLAY_RUNS : 1) * ((input.timeoutMs ?? LIMITS.runMs) + 2 * STARTUP_MS);
    const request: RunRequest = {
      type: 'run',
      wasm,
      input,
      launch,
      replay,
      streams: Boolean(onOutput),
      hasStdin: Boolean(openStdin),
    };
    const answer = await withDeadline(backstopMs, [signal], (limited) =>
      ask(executor, request, options, limited),
    ).catch((error: unknown) => {
      idle.discard(executor);
      throw error;
    });
    if (typeof answer !== 'string') {
      const hasGrown = answer.residentBytes > REPLACE_ABOVE_BYTES;
      if (hasGrown) idle.discard(executor);
      idle.put(hasGrown ? start() : executor);
      const { result, replayed } = answer;
      return { result: replayed ? { ...result, replayed } : result, changes: answer.changes };
    }
    idle.discard(executor);
    signal?.throwIfAborted();
    if (failedToStart(executor, answer)) return run(wasm, input, options, launch);
    if (launch) throw new ExecutorLost(answer);
    const { manifest } = readArtifact(readSections(wasm));
    const message = `The run failed: ${answer}.`;
    return { result: { ...emptyResult('trap', manifest), message, artifactBytes: wasm.length } };
  }

  return {
    execute: async (wasm, input, options) => (await run(wasm, input, options)).result,
    launch: (wasm, input, launch, signal) => run(wasm, input, { signal }, launch),
    prepare: () => idle.put(take()),
    close: () => idle.close(),
  };
}
