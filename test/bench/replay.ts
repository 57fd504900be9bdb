// Moving through a run of a million steps. The other side is our own ordinary run of it, from artifact to result.
import { executeArtifact } from '../../zig-runtime/host/execute.ts';
import { Replay } from '../../zig-runtime/host/open-replay.ts';
import type { Take } from '../../zig-runtime/host/replay/protocol.ts';
import { superviseRun, type RunWorker } from '../../zig-runtime/host/supervise.ts';
import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';

const ROUNDS = 11;
const FRAME_MS = 1000 / 60;

const looping = (turns: number): string => `fn mix(sum: u64, n: u64) u64 {
    return sum *% 31 +% n;
}
pub fn main() void {
    var sum: u64 = 0;
    for (0..${turns}) |n| {
        sum = mix(sum, n);
    }
}`;

const worker: RunWorker = {
  execute: (job, post) => executeArtifact(job, post, () => Promise.reject(new Error('It has no threads.'))),
  terminate() {},
};

export async function replay({ zigpen: { client } }: Pick<Contenders, 'zigpen'>): Promise<Row[]> {
  async function open(steps: number) {
    const { artifact } = await client.compile({
      zig: '0.17',
      source: looping(Math.ceil(steps / 3)),
      values: true,
    });
    const wasm = await client.artifact(artifact!);
    const takes: Take[] = [];
    await superviseRun({ wasm, input: {}, worker, takes });
    return { wasm, replay: await Replay.open(takes, (use) => use(worker)) };
  }
  const { wasm, replay } = await open(1e6);
  const run = (takes?: Take[]) => timed(() => superviseRun({ wasm, input: {}, worker, takes }));
  async function beside(measure: () => Promise<number>, other: () => Promise<number>) {
    const pairs: [number, number][] = [];
    for (let round = 0; round < ROUNDS; round++) pairs.push([await measure(), await other()]);
    return pairs;
  }
  const allowed = async () => 3 * (await run()) + FRAME_MS;
  const last = replay.total - 1;
  async function stepBackOver() {
    await replay.state((await replay.search({ from: last, isBackwards: true, maxDepth: 0, lines: [] }))!);
  }
  /** All that a replay keeps between moves, apart from the artifact. */
  const keptBytes = ({ replay }: { replay: Replay }) => JSON.stringify(replay.surveys).length;
  const [few, many] = [keptBytes({ replay }), keptBytes(await open(1e7))];
  return [
    timeRow(
      'A run that can be replayed, beside our own that cannot',
      await beside(() => run([]), run),
      '1.0',
    ),
    timeRow(
      'Go to step 1,000,000, beside three runs and a frame',
      await beside(() => timed(() => replay.state(last)), allowed),
      '1.0',
    ),
    timeRow(
      'Step back over from there, beside the same',
      await beside(() => timed(stepBackOver), allowed),
      '1.0',
    ),
    [
      'Kept by a replay of 10 million steps, beside one of a million',
      `${many} B`,
      `${few} B`,
      (many / few).toFixed(2),
      '1.0',
    ],
  ];
}
