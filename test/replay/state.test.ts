import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { executeArtifact } from '../../zig-runtime/host/execute.ts';
import { Replay } from '../../zig-runtime/host/open-replay.ts';
import type { Take } from '../../zig-runtime/host/replay/protocol.ts';
import { superviseRun, type RunWorker } from '../../zig-runtime/host/supervise.ts';
import { useEngine } from '../support/engine.ts';

const zig = useEngine();
const source = fs.readFileSync(path.join(import.meta.dirname, 'programs/heap.zig'), 'utf8');

const worker: RunWorker = {
  execute: (job, post) => executeArtifact(job, post, () => Promise.reject(new Error('It has no threads.'))),
  terminate() {},
};

test.for(RELEASES.map(({ id }) => id))(
  'a step has its defers, error, globals and memory, on %s',
  async (id) => {
    const { wasm } = await zig.engine.compile({ zig: id, source, values: true, flow: true });
    const takes: Take[] = [];
    await superviseRun({ wasm: wasm!, input: { timeoutMs: 30_000 }, worker, takes });
    const replay = await Replay.open(takes, (use) => use(worker));
    expect([replay.total, replay.failure, replay.marks('error')]).toEqual([32, 28, [28]]);

    const fates = async (index: number) =>
      (await replay.state(index)).frames[0]!.defers.map(({ state }) => state);
    expect([await fates(5), await fates(6), await fates(7), await fates(30)]).toEqual([
      ['pending', 'pending'],
      ['will run', 'skipped'],
      ['running', 'skipped'],
      ['ran', 'running'],
    ]);
    expect(await replay.state(30)).toMatchObject({
      error: { name: 'Full', line: 11 },
      globals: { variables: [{ name: 'made', value: '4' }], changed: ['made'] },
      outputBytes: 'built\n'.length,
    });

    const { error, memory } = await replay.state(31);
    expect([error, memory.blocks.map(({ state, line }) => `${state} ${line}`).sort()]).toEqual([
      null,
      ['freed 23', 'leaked 8', 'leaked 8', 'leaked 8'],
    ]);
    expect(memory.pointers.map(({ from, label }) => label || from)).toEqual([
      'head',
      'text',
      '.next',
      '.next',
    ]);
    expect(await replay.lastChange({ index: 27, name: 'made' })).toBe(21);
    expect(await replay.lastChange({ index: 31, name: 'head', depth: 0 })).toBe(21);
  },
);
