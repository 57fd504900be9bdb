import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Contenders } from './contenders.ts';
import { median, ms, timed, timeRow, type Row } from './figures.ts';
import { edited, type Group, type Sample } from './programs.ts';

const BETWEEN_EDITS_MS = 1000;
const SAMPLES_IN_GROUP = 11;
const GROUPS: [Group, label: string, target: string][] = [
  ['main', '`main()`', '0.30'],
  ['init', '`main(init)`', '0.45'],
  ['test', 'tests', '0.45'],
];

/** `count` of the samples, evenly spaced, with repeats if there are too few. */
export const spread = (samples: Sample[], count: number) =>
  Array.from({ length: count }, (_, i) => samples[Math.floor((i * samples.length) / count)]!);

export const afterEdit = (sample: Sample): Sample => ({ ...sample, source: edited(sample.source) });

export async function mustPass(reply: Promise<{ ok: boolean }>) {
  if (!(await reply).ok)
    throw new Error(`A benchmark program did not compile: ${JSON.stringify(await reply)}`);
}

export async function edits({ zigpen: { client }, stock, samples }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  const seenBefore: [number, number][] = [];
  const withFlow: [number, number][] = [];
  for (const [group, label, target] of GROUPS) {
    const pairs: [number, number][] = [];
    const native: number[] = [];
    for (const sample of spread(
      samples.filter((one) => one.group === group),
      SAMPLES_IN_GROUP,
    ).map(afterEdit)) {
      const { source } = sample;
      await sleep(BETWEEN_EDITS_MS);
      const ours = await timed(() => mustPass(client.compile({ source })));
      const again = await timed(() => mustPass(client.compile({ source })));
      const theirs = await timed(() => stock.compile(sample));
      withFlow.push([
        await timed(() =>
          mustPass(
            client.compile({ source: edited(source.replace('fn edit(', 'fn earlierEdit(')), flow: true }),
          ),
        ),
        theirs,
      ]);
      native.push(await timed(() => stock.runNatively(sample)));
      pairs.push([ours, theirs]);
      seenBefore.push([again, theirs]);
    }
    rows.push(
      timeRow(`Compile of an edited program: ${label} (native: ${ms(median(native))})`, pairs, target),
    );
  }
  return [
    ...rows,
    timeRow('The same three, with failure flow', withFlow),
    timeRow('Compile of a program seen before', seenBefore, '0.01'),
  ];
}

export async function checks({ zigpen: { client }, stock, samples }: Contenders): Promise<Row[]> {
  const pairs: [number, number][] = [];
  for (const sample of spread(samples, 31).map(afterEdit)) {
    pairs.push([
      await timed(() => mustPass(client.check({ source: sample.source }))),
      await timed(() => stock.check(sample)),
    ]);
  }
  return [timeRow('`check` of an edited program', pairs, '0.15')];
}

/** Has `clients` loops take edited samples from one list until it is empty. Returns programs per second. */
export async function drain(
  samples: Sample[],
  count: number,
  clients: number,
  take: (sample: Sample, client: number) => Promise<unknown>,
) {
  const waiting = spread(samples, count).map(afterEdit);
  const loop = async (client: number) => {
    for (let sample; (sample = waiting.pop());) await take(sample, client);
  };
  return (
    (1000 * count) /
    (await timed(() => Promise.all(Array.from({ length: clients }, (_, client) => loop(client)))))
  );
}

export async function throughput({ zigpen: { client }, stock, samples }: Contenders): Promise<Row[]> {
  const cores = os.availableParallelism();
  const rounds: [number, number][] = [];
  for (let round = 0; round < 3; round++) {
    const ours = await drain(samples, 40 * cores, 8, ({ source }) => mustPass(client.compile({ source })));
    rounds.push([ours, await drain(samples, 8 * cores, cores, stock.compile)]);
  }
  const [ours, theirs, ratio] = [
    rounds.map(([a]) => a),
    rounds.map(([, b]) => b),
    rounds.map(([a, b]) => a / b),
  ].map((values) => median(values).toFixed(1));
  return [['Distinct programs per second, from 8 clients', ours!, theirs!, ratio!, 'at least 2']];
}
