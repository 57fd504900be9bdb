import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { zigpen } from '../support/cli.ts';
import { codeBlocks, runDocExamples } from '../support/doc-examples.ts';
import { documentedPolicies, eventually, serveFolder, useHostPages } from './support.ts';

const { server, visit } = useHostPages();
const PAGE = 'docs/embedding.md';

test("the page's examples run in a browser as they say, and pass `zigpen build`", async () => {
  const { folder, commands } = await runDocExamples(PAGE, server.url);
  expect(commands).toHaveLength(2);
  const site = await serveFolder(folder, { policy: documentedPolicies(server.url).withServer });
  const outcomes = {
    'post.html': { error: 'Empty' },
    'files.html': { exitCode: 3 },
    'compare.html': [{ error: 'InvalidCharacter' }, { exitCode: 1 }],
    'upgrade.html': { tests: [{ status: 'pass' }] },
    'book.html': { stderr: '9' },
  };
  const pages = codeBlocks(PAGE).filter(({ language }) => language === 'html');
  expect(pages.map(({ fileName }) => fileName)).toEqual(Object.keys(outcomes));
  for (const [name, outcome] of Object.entries(outcomes)) {
    const { page, widget } = await visit(site + name);
    expect(await widget().call()).toMatchObject(outcome);
    expect(await page.getByRole('button', { name: 'Run' }).count()).toBe(1);
  }

  fs.appendFileSync(
    path.join(folder, 'post.html'),
    '<link rel="stylesheet" href="page.css"><script type="module" src="page.js"></script>',
  );
  const { page } = await visit();
  const logged: string[] = [];
  page.on('console', (message) => message.type() === 'log' && logged.push(message.text()));
  await page.goto(`${await serveFolder(folder)}post.html`);
  await eventually(() => logged).toEqual(['0 error', '2,5']);
  const style = (part: string, name: string) =>
    page.locator(`[part=${part}]`).evaluate((node, key) => getComputedStyle(node)[key], name);
  expect([await style('run', 'backgroundColor'), await style('widget', 'borderRadius')]).toEqual([
    'rgb(11, 87, 208)',
    '0px',
  ]);

  const { code, stdout } = await zigpen(['build', '--check', folder]);
  expect([code, stdout.trim().split('\n').at(-1)]).toEqual([0, 'Checked 6 snippets.']);
}, 400_000);
