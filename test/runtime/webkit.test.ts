// What the host adds to a module for WebKit, run here on Node. `npm run test:browsers` runs it on WebKit itself.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Program } from '../../common/schema/program.ts';
import { executeArtifact } from '../../zig-runtime/host/execute.ts';
import { superviseRun, type RunWorker } from '../../zig-runtime/host/supervise.ts';
import { isWebKit } from '../../zig-runtime/host/webkit.ts';
import { loadCases } from '../conformance/support/cases.ts';
import { useEngine } from '../support/engine.ts';
import { ENDLESS_PROGRAMS, TRAPS } from '../support/traps.ts';

const zigpen = useEngine();
const hasOneThread = ([, { source }]: [string, Program, ...unknown[]]) => !source!.includes('Thread');

/** On this thread, with errors that say nothing of where they were thrown. */
async function runAsInWebKit(wasm: Uint8Array) {
  const { stackTraceLimit } = Error;
  const worker: RunWorker = {
    execute: (job, post) => executeArtifact(job, post, () => Promise.reject(new Error('No threads here.'))),
    terminate() {},
  };
  Error.stackTraceLimit = 0;
  try {
    expect(isWebKit()).toBe(true);
    return await superviseRun({ wasm, input: { timeoutMs: 30_000 }, worker });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

test('an engine that places its traps gets the module as it is', () => expect(isWebKit()).toBe(false));

// The second may have to build libc.
test.for(['vector-operations', 'c-library-calls'])(
  '%s gives the same',
  { timeout: 600_000 },
  async (name) => {
    const { wasm } = await zigpen.engine.compile(loadCases().find((each) => each.name === name)!.request);
    const [usual, adapted] = [await zigpen.engine.execute(wasm!, {}), await runAsInWebKit(wasm!)];
    expect(usual.stderr).not.toBe('');
    expect([adapted.status, adapted.stdout, adapted.stderr]).toEqual([
      usual.status,
      usual.stdout,
      usual.stderr,
    ]);
  },
);

describe.each([32, 64] as const)('with a usize of %i bits', (usize) => {
  test.each(TRAPS.filter(hasOneThread))('%s gives the same trace', async (_name, program, message, line) => {
    const { wasm } = await zigpen.engine.compile({ ...program, usize });
    const [usual, adapted] = [await zigpen.engine.execute(wasm!, {}), await runAsInWebKit(wasm!)];
    expect(usual.message).toContain(message);
    expect(usual.stackTrace[0]).toMatchObject({ file: 'main.zig', line });
    expect(adapted.stderr).toBe(usual.stderr);
  });
});

test.each(ENDLESS_PROGRAMS.filter(hasOneThread))('%s comes back to JavaScript', async (_name, program) => {
  const { wasm } = await zigpen.engine.compile(program);
  const { Instance } = WebAssembly;
  // The function that the module checks in with is made to end the run, as a termination would.
  const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    const f = () => {
      throw new WebAssembly.RuntimeError('unreachable');
    };
    return new Instance(module, imports && { host: { f } });
  });
  onTestFinished(() => spy.mockRestore());
  expect((await runAsInWebKit(wasm!)).status).toBe('trap');
});
