// The entry of a process that runs one program at a time. A thread can be stopped mid-loop and given
// a deep stack; a process keeps a crash of the engine away from the server.
import v8 from 'node:v8';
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

async function run({ wasm, input, streams, hasStdin, launch }: RunRequest): Promise<void> {
  const onOutput = streams
    ? (stream: 'stdout' | 'stderr', bytes: Uint8Array) => send({ type: 'output', stream, bytes })
    : undefined;
  try {
    const options = { wasm, input, worker, onOutput, readStdin: hasStdin ? readStdin : undefined };
    const launched = launch
      ? await superviseProgram(options, launch)
      : { result: await superviseRun(options) };
    send({ type: 'result', ...launched, residentBytes: process.memoryUsage.rss() });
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
