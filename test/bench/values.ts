// What `values` costs. The other side is our own build of the same program without it.
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Program } from '../../common/schema/program.ts';
import { loadExamples } from '../../server/support/load-examples.ts';
import { mustPass } from './compile-times.ts';
import type { Contenders } from './contenders.ts';
import { median, timed, timeRow, type Row } from './figures.ts';
import { edited } from './programs.ts';
import { kilobytes, millionErrors, runOurs } from './run-times.ts';

/** From a few lines to std's JSON parser. */
const EXAMPLES = ['error-or-optional', 'hello-world', 'free-on-error', 'error-details', 'std-diagnostics'];
const ROUNDS = 3;
const BETWEEN_COMPILES_MS = 200;

export async function values({ zigpen: { client } }: Pick<Contenders, 'zigpen'>): Promise<Row[]> {
  const programs = (await loadExamples())
    .filter(({ id }) => EXAMPLES.includes(id))
    .map(({ variants }) => ({ zig: '0.17', source: variants[0]!.source! }));
  const wireBytes = async (program: Program) =>
    gzipSync(await client.artifact((await client.compile(program)).artifact!)).length;
  const sizes: [number, number][] = [];
  for (const program of programs)
    sizes.push([await wireBytes({ ...program, values: true }), await wireBytes(program)]);

  const compiles: [number, number][] = [];
  for (const program of Array.from({ length: ROUNDS }, () => programs).flat()) {
    const compile = async (values: boolean) => {
      await sleep(BETWEEN_COMPILES_MS);
      return timed(() => mustPass(client.compile({ ...program, source: edited(program.source), values })));
    };
    compiles.push([await compile(true), await compile(false)]);
  }

  const ratioOf = ([ours, plain]: [number, number]) => ours / plain;
  const sizeRow = (which: string, ratio: number): Row => {
    const [ours, plain] = sizes.find((pair) => ratioOf(pair) === ratio)!;
    return [
      `Artifact with values as gzip, beside our own without, ${which}`,
      kilobytes(ours),
      kilobytes(plain),
      ratio.toFixed(2),
      '1.3',
    ];
  };
  const rows = [
    timeRow('Compile of an edited program with values, beside our own without', compiles, '1.2'),
    sizeRow('median', median(sizes.map(ratioOf))),
    sizeRow('worst', Math.max(...sizes.map(ratioOf))),
  ];
  for (const flow of [false, true]) {
    const runs: [number, number][] = [];
    for (let round = 0; round < 7; round++) {
      const run = (values: boolean) =>
        runOurs(client, { zig: '0.17', source: millionErrors(round), flow, values });
      runs.push([await run(true), await run(false)]);
    }
    rows.push(
      timeRow(
        `A million handled errors with values, beside our own without, flow ${flow ? 'on' : 'off'}`,
        runs,
        '2.0',
      ),
    );
  }
  return rows;
}
