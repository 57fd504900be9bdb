import os from 'node:os';
import { isRefusal } from './soak.mjs';

const quantile = (values, q) =>
  Math.round(values.toSorted((a, b) => a - b)[Math.floor(q * (values.length - 1))]);

function printTable([head, ...body]) {
  console.log(
    `\n${[head, head.map(() => '---'), ...body].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

function requestRow(name, own) {
  const times = own.filter(({ outcome }) => outcome === 'right').map(({ ms }) => ms);
  const refused = own.filter(({ outcome }) => isRefusal(outcome)).length;
  return [
    name,
    times.length,
    refused,
    own.length - times.length - refused,
    quantile(times, 0.5),
    quantile(times, 0.99),
  ];
}

/** Prints a soak's outcome as the Markdown of docs/hosting.md. */
export function printReport({ records, probes, seconds, spans, cpuSeconds }) {
  const ordinary = records.filter(({ hostile }) => !hostile);
  const kinds = [...new Set(ordinary.map(({ kind }) => kind))].sort();
  printTable([
    ['Request', 'Right', '429 or 503', 'Wrong', 'Median ms', '99th percentile ms'],
    ...kinds.map((name) =>
      requestRow(
        name,
        ordinary.filter(({ kind }) => kind === name),
      ),
    ),
    requestRow(
      'hostile',
      records.filter(({ hostile }) => hostile),
    ),
    requestRow(
      '`/healthz`',
      probes.map(({ ok, ms }) => ({ outcome: ok ? 'right' : 'failed', ms })),
    ),
  ]);
  printTable([
    ['Until second', ...spans.map((_, at) => Math.round(((at + 1) * seconds) / spans.length))],
    ['Median memory, MiB', ...spans.map(({ memory }) => quantile(memory, 0.5))],
    ['Peak memory, MiB', ...spans.map(({ memory }) => quantile(memory, 1))],
    ['Peak disk, MiB', ...spans.map(({ disk }) => quantile(disk, 1))],
  ]);

  const rate = ordinary.filter(({ outcome }) => outcome === 'right').length / seconds;
  const cores = os.availableParallelism();
  const ceiling = ([name, used]) => [
    `Requests a second that one core of ${name} can pass on`,
    Math.round(records.length / used),
  ];
  printTable([
    ['Rate', `${cores} cores of ${os.cpus()[0]?.model}`],
    ['Ordinary requests a second, for each core', (rate / cores).toFixed(1)],
    ...Object.entries(cpuSeconds).map(ceiling),
  ]);
}
