// The entry of a process that runs one program at a time. A thread can be stopped mid-loop and given
// a deep stack; a process keeps a crash of the engine away from the server.
import v8 from 'node:v8';
import { REPLAY_STEPS } from '../../../common/schema/limits.ts';
import type { Replayed, StepRange } from '../../../common/schema/replay.ts';
import type { Result } from '../../../common/schema/result.ts';
import { Replay } from '../../../zig-runtime/host/open-replay.ts';
import type { Take } from '../../../zig-runtime/host/replay/protocol.ts';
import { superviseProgram, superviseRun, type RunWorker } from '../../../zig-runtime/host/supervise.ts';
import type { ExecutorMessage, PoolMessage, RunRequest } from './messages.ts';
import { adoptLimits, startWorker } from './start-worker.ts';

adoptLimits();

// V8 would compile each function at its first call, which the program's own timers would count.
v8.setFlagsFromString('--no-wasm-lazy-compilation');

let thread = startWorker('run-thread.js');

const worker: RunWorker = {
  execute: (job, post) =>
    new Promise((_resolve, reject) => {
      thread.removeAllListeners('message').removeAllListeners('error');
      thread.on('message', post).on('error', reject).postMessage(job);
    }),
  terminate() {
    void thread.terminate();
    thread = startWorker('run-thread.js');
  },
};

const send = (message: ExecutorMessage): void => void process.send!(message, undefined, undefined, () => {});

let onStdin: ((bytes: Uint8Array) => void) | undefined;

function readStdin(): Promise<Uint8Array> {
  send({ type: 'read' });
  return new Promise((resolve) => (onStdin = resolve));
}

/** No pass starts later than this, however many programs a project has. */
const MAX_REPLAY_MS = 60_000;

/** Adds its notices to `result`, which stays the ordinary run's whatever happens. */
async function replayOf(
  takes: Take[],
  { from = 0, count = REPLAY_STEPS.usual }: StepRange,
  result: Result,
): Promise<Replayed> {
  const until = performance.now() + MAX_REPLAY_MS;
  try {
    const replay = await Replay.open(takes, (use) =>
      performance.now() < until ? use(worker) : Promise.reject(new Error('The replay took too long.')),
    );
    result.notices.push(...replay.notices);
    return { total: replay.total, steps: await replay.steps(from, count) };
  } catch (error) {
    result.notices.push(`There are no steps. ${(error as Error).message}`);
    return { total: 0, steps: [] };
  }
}

async function run({ wasm, input, streams, hasStdin, launch, replay }: RunRequest): Promise<void> {
  const onOutput = streams
    ? (stream: 'stdout' | 'stderr', bytes: Uint8Array) => send({ type: 'output', stream, bytes })
    : undefined;
  try {
    const takes: Take[] = [];
    const options = {
      takes: replay && takes,
      wasm,
      input,
      worker,
      onOutput,
      readStdin: hasStdin ? readStdin : undefined,
    };
    const launched = launch
      ? await superviseProgram(options, launch)
      : { result: await superviseRun(options) };
    const replayed = replay && (await replayOf(takes, replay, launched.result));
    send({ type: 'result', ...launched, replayed, residentBytes: process.memoryUsage.rss() });
  } catch (error) {
    send({ type: 'failure', message: (error as Error).message });
  }
}

send({ type: 'ready' });
process.on('message', (message: PoolMessage) =>
  message.type === 'run' ? void run(message) : onStdin?.(message.bytes),
);
// On Windows it shares the server's console, and so its Ctrl-C. The server lets runs finish.
process.on('SIGINT', () => {});
// Ends with the server, however that ends. `process.exit` would wait for a program that is asleep.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
