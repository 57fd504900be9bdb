// Retakes docs/playground.png: the opening example after a run. Build first.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runnerImport } from 'vite';
import { chromium } from 'playwright-core';
import { startServer } from '../dist/server/index.js';

const root = path.resolve(import.meta.dirname, '..');
const { module } = await runnerImport(path.join(root, 'test/support/find-browser.ts'));
const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-screenshot-'));
const server = await startServer({ port: 0, dataDir, precompile: false });
const browser = await chromium.launch(module.launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme: 'light' });
  page.setDefaultTimeout(120_000);
  await page.goto(server.url);
  for (const variant of [0, 1]) {
    await page.locator('zigpen-variant').nth(variant).locator('.mark-signature').first().waitFor();
  }
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('img', { name: 'Same:' }).waitFor();
  await page.getByRole('img', { name: 'Differs:' }).first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(root, 'docs/playground.png') });
} finally {
  await browser.close();
  await server.close();
  fs.rmSync(dataDir, { recursive: true });
}
