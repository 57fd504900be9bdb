import fs from 'node:fs';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import type { Program } from '../../common/schema/program.ts';
import { loadExamples } from '../../server/support/load-examples.ts';
import { executeArtifact } from '../../zig-runtime/host/execute.ts';
import { superviseRun } from '../../zig-runtime/host/supervise.ts';
import { createWasi, ProcessExit } from '../../zig-runtime/wasi/create-wasi.ts';
import { launchOptions } from '../support/find-browser.ts';
import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { edited, MILLION_ERRORS } from './programs.ts';

const openingSource = async () => (await loadExamples())[0]!.variants[0]!.source!;
const noThreads = () => Promise.reject(new Error('These programs start no threads.'));
export const kilobytes = (bytes: number) => `${Math.round(bytes / 1000)} KB`;

export async function wire({ zigpen: { client, url }, stock }: Contenders): Promise<Row[]> {
  const source = await openingSource();
  const theirs = gzipSync(fs.readFileSync(await stock.compile({ group: 'init', source }))).length;
  const rows: Row[] = [];
  for (const [usize, encoding] of ([32, 64] as const).flatMap((bits) =>
    ['br', 'gzip'].map((name) => [bits, name] as const),
  )) {
    const { artifact } = await client.compile({ source, flow: true, usize });
    const reply = await new Promise<http.IncomingMessage>((resolve) =>
      http.get(new URL(artifact!.url, url), { headers: { 'accept-encoding': encoding } }, resolve),
    );
    const ours = (await buffer(reply)).length;
    rows.push([
      `The opening example's artifact at ${usize} bits, as ${encoding}`,
      kilobytes(ours),
      kilobytes(theirs),
      (ours / theirs).toFixed(2),
      '50 KB',
    ]);
  }
  return rows;
}

async function runStockModule(wasm: Uint8Array<ArrayBuffer>): Promise<number> {
  const wasi = createWasi({ args: ['main'], env: {}, stdin: new Uint8Array(), files: new Map(), write() {} });
  const { exports } = (await WebAssembly.instantiate(wasm, { wasi_snapshot_preview1: wasi.imports }))
    .instance;
  wasi.attach(exports.memory as WebAssembly.Memory);
  return timed(async () => {
    try {
      (exports._start as () => void)();
    } catch (error) {
      if (!(error instanceof ProcessExit) || error.code !== 0) throw error;
    }
  });
}

/** Times our module on this thread. */
export async function runOurs(client: Contenders['zigpen']['client'], program: Program): Promise<number> {
  const result = await superviseRun({
    wasm: await client.artifact((await client.compile(program)).artifact!),
    input: { timeoutMs: 30_000 },
    worker: { execute: (job, post) => executeArtifact(job, post, noThreads), terminate() {} },
  });
  if (result.exitCode !== 0) throw new Error(`A benchmark program failed: ${result.stderr}`);
  return result.timings.runMs;
}

/** Times our module and the stock 32-bit one. Both run on this thread, on the same WASI layer. */
export async function runBoth(
  { zigpen: { client }, stock }: Contenders,
  program: Program & { source: string },
): Promise<[number, number]> {
  const theirs = new Uint8Array(
    fs.readFileSync(await stock.compile({ group: 'main', source: program.source })),
  );
  return [await runOurs(client, program), await runStockModule(theirs)];
}

/** An edit each time, or the engine would reuse the machine code that it optimized last time. */
export const millionErrors = (round: number) =>
  edited(MILLION_ERRORS)
    .replace('1_000_000', `1_000_000 + ${round} - ${round}`)
    .replace('!= 333_334', `< ${333_000 + round}`);

export async function errors(contenders: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  for (const flow of [false, true]) {
    const pairs: [number, number][] = [];
    for (let round = 0; round < 9; round++)
      pairs.push(await runBoth(contenders, { source: millionErrors(round), flow }));
    rows.push(timeRow(`A million handled errors, flow ${flow ? 'on' : 'off'}`, pairs, flow ? '' : '1.2'));
  }
  return rows;
}

/** From the click to the frame that shows the edited program's error, timed inside the page. */
export async function click({ zigpen: { url }, stock }: Contenders): Promise<Row[]> {
  const browser = await chromium.launch(launchOptions());
  const pairs: [number, number][] = [];
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    const pane = page.locator('zigpen-variant').first();
    for (let round = 0; round < 9; round++) {
      const error = `Bad${Date.now()}`;
      const source = (await openingSource()).replace('BadMove', error);
      await pane.locator('.cm-content').press('ControlOrMeta+a');
      await page.keyboard.insertText(source);
      await page.waitForTimeout(2000);
      const ours = await page
        .getByRole('button', { name: 'Run', exact: true })
        .evaluate(async (button: HTMLElement, wanted) => {
          const within = (root: Element | ShadowRoot): Element[] =>
            [...root.querySelectorAll('*')].flatMap((element) => [
              element,
              ...(element.shadowRoot ? within(element.shadowRoot) : []),
            ]);
          const shown = () =>
            within(document.body).some(
              (element) =>
                element.localName === 'zigpen-output' && element.shadowRoot!.textContent.includes(wanted),
            );
          const start = performance.now();
          button.click();
          do await new Promise(requestAnimationFrame);
          while (!shown() && performance.now() < start + 30_000);
          return performance.now() - start;
        }, error);
      pairs.push([ours, await timed(() => stock.compile({ group: 'init', source }))]);
    }
  } finally {
    await browser.close();
  }
  return [timeRow('Click on Run to result, after a pause in typing', pairs, '0.10')];
}
