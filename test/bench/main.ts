import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checks, edits, throughput } from './compile-times.ts';
import { createStock, startZigpen, type Contenders } from './contenders.ts';
import { memory } from './memory.ts';
import { loadSamples, type Sample } from './programs.ts';
import { projects } from './projects.ts';
import { releases } from './releases.ts';
import { click, errors, wire } from './run-times.ts';
import { settings, sizes } from './settings.ts';
import { commandLine } from './command-line.ts';
import { firstStart, firstUses } from './first-uses.ts';
import { inject } from './inject.ts';
import { replay } from './replay.ts';
import { values } from './values.ts';
import { widths } from './widths.ts';

const MEASURES = {
  edits,
  checks,
  sizes,
  releases,
  projects,
  settings,
  cli: commandLine,
  start: firstStart,
  first: firstUses,
  throughput,
  wire,
  errors,
  widths,
  values,
  inject,
  replay,
  click,
  memory,
};

const WITH_OWN_PROGRAMS = [
  'sizes',
  'releases',
  'projects',
  'settings',
  'cli',
  'start',
  'first',
  'values',
  'inject',
  'replay',
];

const printRow = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

/** Leaves out the programs that fail to compile on purpose, and warms every cache on both sides. */
async function warmUp({ zigpen, stock }: Pick<Contenders, 'zigpen' | 'stock'>): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const sample of await loadSamples()) {
    const { source } = sample;
    if (!(await zigpen.client.check({ source })).ok) continue;
    if (!samples.some(({ group }) => group === sample.group)) {
      await Promise.all([
        zigpen.client.run({ source, flow: true }),
        stock.compile(sample).then(() => stock.runNatively(sample)),
      ]);
    }
    samples.push(sample);
  }
  return samples;
}

/** Prints a Markdown table of the measures in `names`, or of all. */
export async function bench(names: string[]) {
  const unknown = names.filter((name) => !(name in MEASURES));
  if (unknown.length > 0)
    throw new Error(
      `There is no measure ${unknown.join(', ')}. Choose from ${Object.keys(MEASURES).join(', ')}.`,
    );

  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-bench-'));
  console.error('Starting the server and warming the caches…');
  const [zigpen, stock] = [await startZigpen(path.join(dir, 'data')), createStock(dir)];
  try {
    const samples =
      names.length > 0 && names.every((name) => WITH_OWN_PROGRAMS.includes(name))
        ? []
        : await warmUp({ zigpen, stock });
    console.log(
      `${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}, ${samples.length} programs\n`,
    );
    printRow(['Measure', 'zigpen', 'Stock', 'Ratio', 'Target']);
    printRow(Array(5).fill('---'));
    for (const [name, measure] of Object.entries(MEASURES)) {
      if (names.length === 0 || names.includes(name))
        (await measure({ zigpen, stock, samples, dir })).forEach(printRow);
    }
  } finally {
    await zigpen.stop();
    fs.rmSync(dir, { recursive: true, force: true });
  }
}
