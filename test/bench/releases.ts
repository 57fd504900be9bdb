import { setTimeout as sleep } from 'node:timers/promises';
import { findRelease } from '../../releases/table.ts';
import { loadCases, loadExpected } from '../conformance/support/cases.ts';
import { casesOn } from '../conformance/support/other-releases.ts';
import { afterEdit, mustPass, spread } from './compile-times.ts';
import { createStock, type Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { asSamples, type Sample } from './programs.ts';

const TARGETS = { '0.17': '0.15', '0.15': '0.5', '0.14': '0.5', '0.13': '0.5' };
const SAMPLES = 11;

/** The conformance programs of a release that the stock compiler also takes for wasm32, with its caches warmed. */
async function samplesOf(zig: string, { zigpen, dir }: Contenders) {
  const stock = createStock(dir, findRelease(zig));
  const cases = loadCases();
  const own = cases
    .filter(({ request }) => request.zig === zig)
    .map((each) => ({ ...each, expected: loadExpected(each) }));
  const running = [...own, ...casesOn(zig, cases)].filter(
    ({ expected }) => expected.status !== 'compile_error',
  );
  const samples: Sample[] = [];
  for (const sample of spread(asSamples(running.map(({ request }) => request)), SAMPLES)) {
    if (!(await stock.compile(sample).catch(() => false))) continue;
    // A sample has lost its case's settings, and may not compile without them.
    if (!(await zigpen.client.compile({ source: sample.source, zig })).ok) continue;
    samples.push(sample);
  }
  return { stock, samples };
}

export async function releases(contenders: Contenders): Promise<Row[]> {
  const compile = (source: string, zig: string) =>
    timed(() => mustPass(contenders.zigpen.client.compile({ source, zig })));
  const rows: Row[] = [];
  for (const [zig, target] of Object.entries(TARGETS)) {
    const { stock, samples } = await samplesOf(zig, contenders);
    const pairs: [number, number][] = [];
    for (const sample of samples.map(afterEdit)) {
      await sleep(300);
      pairs.push([await compile(sample.source, zig), await timed(() => stock.compile(sample))]);
    }
    rows.push(timeRow(`Compile of an edited program on ${zig}`, pairs, target));
  }

  const { stock, samples } = await samplesOf('0.13', contenders);
  const added: [number, number][] = [];
  for (const { group, source } of samples) {
    // Only the analysis finds that this needs 0.13, which is the slowest way to learn it.
    const old = { group, source: `${source}\ncomptime { _ = @import("std").rand; }` };
    await compile(old.source, 'auto');
    const extra =
      (await compile(afterEdit(old).source, 'auto')) - (await compile(afterEdit(old).source, '0.13'));
    added.push([extra, await timed(() => stock.compile(afterEdit(old)))]);
  }
  return [...rows, timeRow('What `auto` adds, on code that needs 0.13', added, '1.0')];
}
