import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { ECHO, FAILING } from '../support/programs.ts';
import { pageOf, pre, snippet } from './support.ts';

const SERVER = 'http://127.0.0.1:3000';
const WIDGET = snippet(FAILING);
const tag = (src: string, more = '') => `<script type="module" src="${src}"${more}></script>`;
const LOCAL = tag('./zigpen-widget/embed.js');

async function build(folder: string, ...flags: string[]) {
  const { code, stdout, stderr } = await zigpen(['build', '--json', folder, ...flags]);
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}

/** Every file with its content and the time that it was written. */
const snapshot = (folder: string) =>
  fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) => {
    const file = path.join(folder, name);
    return fs.statSync(file).isFile()
      ? `${name} ${fs.statSync(file).mtimeMs} ${fs.readFileSync(file).length}`
      : [];
  });

test('only the script tag changes, and a second build changes nothing', async () => {
  const odd = (script: string) =>
    `\uFEFF<!DOCTYPE html>\r\n<HTML><!-- é <zig-snippet> --><P CLASS=a>😀 &copy</P>\r\n${script}${WIDGET}<b><i></b>`;
  const legacy = (script: string) => Buffer.from(pageOf(`caf\xe9 ${WIDGET}`, script), 'latin1');
  const foreign = '<script src="https://comments.example/embed.js"></script>' + tag('own/embed.js');
  const pages = {
    'odd.html': [
      odd(`<SCRIPT defer TYPE=module  SRC='${SERVER}/embed.js?v=1' integrity="sha256-x"></SCRIPT>`),
      odd(`<SCRIPT defer TYPE=module  src="./zigpen-widget/embed.js" data-server="${SERVER}"></SCRIPT>`),
    ],
    'legacy.htm': [legacy(''), legacy(LOCAL)],
    'fragment.html': [`<p>One</p>${WIDGET}`, `<p>One</p>${LOCAL}${WIDGET}`],
    'foreign.html': [pageOf(WIDGET, foreign), pageOf(WIDGET, foreign + LOCAL)],
    'a b/c#/deep.html': [
      pageOf(WIDGET, tag('/embed.js')),
      pageOf(WIDGET, tag('../../zigpen-widget/embed.js')),
    ],
    'a b/based.html': [pageOf(WIDGET, '<base href="../">'), pageOf(WIDGET, `<base href="../">${LOCAL}`)],
    'mounted.html': [
      pageOf(WIDGET, tag('/zig/embed.js')),
      pageOf(WIDGET, tag('./zigpen-widget/embed.js', ' data-server="/zig"')),
    ],
    'settled.html': Array(2).fill(pageOf(WIDGET, tag('/blog/zigpen-widget/embed.js'))),
    'plain.html': Array(2).fill(
      pageOf(pre('<zig-snippet> and data-upgrade', 'class="language-zig"'), tag(`${SERVER}/embed.js`)),
    ),
  };
  const folder = folderWith({
    'own/embed.js': '',
    ...Object.fromEntries(Object.entries(pages).map(([name, [before]]) => [name, before])),
  });
  fs.chmodSync(path.join(folder, 'odd.html'), 0o640);

  const first = await build(folder);
  expect(first.snippets.flatMap(({ problem }) => problem ?? [])).toEqual([]);
  expect(first).toMatchObject({ code: 0, ok: true });
  expect([first.snippets.length, first.changed.length]).toEqual([8, 7]);
  for (const [name, [, after]] of Object.entries(pages)) {
    expect(fs.readFileSync(path.join(folder, name), 'latin1'), name).toBe(
      Buffer.from(after).toString('latin1'),
    );
  }
  expect(fs.statSync(path.join(folder, 'odd.html')).mode & 0o777).toBe(0o640);

  const built = snapshot(folder);
  expect(await build(folder)).toMatchObject({ code: 0, changed: [] });
  expect(snapshot(folder)).toEqual(built);

  await build(folder, '--no-server');
  expect(fs.readFileSync(path.join(folder, 'odd.html'), 'utf8')).not.toContain('data-server');
}, 300_000);

test('a snippet that is not as it declares fails the build, which then writes nothing', async () => {
  const BROKEN = 'pub fn main() void { nope(); }';
  const cases: [markup: string, problem: string | null][] = [
    [snippet(FAILING, 'expect="error"'), null],
    [snippet(FAILING, 'expect="error.Oops"'), null],
    [snippet(FAILING, 'expect="error.Other"'), 'Expected error.Other, got error.Oops.'],
    [snippet(FAILING, 'expect="ok"'), 'Expected ok, got error.Oops.'],
    [snippet(ECHO, 'stdin="a&#10;b&#10;" expect="ok" expect-stdout="a&#10;b"'), null],
    [snippet(ECHO, 'stdin="a&#10;b" expect-stdout="a&#10;c"'), 'Expected "c" on line 2 of stdout, got "b".'],
    [snippet(ECHO, 'args="x" expect="exit 1"'), null],
    [snippet(BROKEN, 'expect="compile_error"'), null],
    [snippet(BROKEN), null],
    [snippet(BROKEN, 'expect-stdout=""'), 'Expected stdout, got compile_error.'],
    [pre(FAILING, 'class="language-zig" data-expect="panic"'), 'Expected panic, got error.Oops.'],
    [snippet(FAILING, 'expect="fine"'), '"fine" is not an outcome.'],
    [snippet(FAILING, 'mode="bench"'), 'mode="bench" is not one of run, test.'],
    ['<zig-snippet src="gone.zig"></zig-snippet>', 'gone.zig is not a file of the site.'],
    ['<zig-snippet src="..%2Foutside.zig"></zig-snippet>', "is outside the site's folder."],
    ['<zig-snippet snippet="abc"></zig-snippet>', 'Give --server.'],
    [`<zig-snippet>${pre(FAILING)}${pre('', 'data-file="../a.zig"')}</zig-snippet>`, 'has a ".." part'],
  ];
  const page = pageOf(cases.map(([markup]) => markup).join('\n'), tag('/embed.js', ' data-upgrade'));
  const folder = folderWith({ 'index.html': page });
  const before = snapshot(folder);
  const { code, ok, snippets } = await build(folder);
  expect([code, ok]).toEqual([1, false]);
  expect(snippets.map(({ problem }) => problem)).toEqual(
    cases.map(([, problem]) => problem && expect.stringContaining(problem)),
  );
  expect(snippets[1]).toEqual({
    page: 'index.html',
    line: 12,
    name: '',
    expected: 'error.Oops',
    kind: 'run',
    outcome: 'error.Oops',
    problem: null,
    details: null,
  });
  expect(snapshot(folder)).toEqual(before);

  const { stdout } = await zigpen(['build', folder]);
  expect(stdout).toMatch(
    /^warn index.html:\d+: compile_error\n +main.zig:1:22: error: use of undeclared identifier/m,
  );
}, 300_000);

test('--expect covers snippets that declare nothing, and --check writes nothing', async () => {
  const folder = folderWith({ 'index.html': pageOf(WIDGET) });
  const before = snapshot(folder);
  expect(await build(folder, '--expect', 'ok')).toMatchObject({ code: 1 });
  expect(await build(folder, '--expect', 'error', '--check')).toMatchObject({ code: 0, changed: [] });
  expect(snapshot(folder)).toEqual(before);
});

test('a later build removes the programs that no page has, and nothing else', async () => {
  const folder = folderWith({ 'index.html': pageOf(WIDGET) });
  const programs = path.join(folder, 'zigpen-widget/programs');
  await build(folder);
  const old = fs.readdirSync(programs);
  fs.writeFileSync(path.join(programs, 'mine.txt'), '');
  fs.writeFileSync(path.join(folder, 'index.html'), pageOf(snippet(ECHO)));
  await build(folder);
  const now = fs.readdirSync(programs);
  expect([now.length, now.includes('mine.txt'), now.filter((name) => old.includes(name))]).toEqual([
    3,
    true,
    [],
  ]);
});

test('a page that cannot be read as a browser would fails with the cause', async () => {
  const { code, snippets } = await build(
    folderWith({
      'a.html': Buffer.from(pageOf(snippet('// caf\xe9')), 'latin1'),
      'b.html': Buffer.from(`\uFEFF${pageOf(WIDGET)}`, 'utf16le'),
      'c.html': pageOf(WIDGET, '<base href="/blog/">'),
    }),
  );
  expect(code).toBe(1);
  expect(snippets.map(({ problem }) => problem)).toEqual(
    ['is not UTF-8', 'is UTF-16', 'Say with --base'].map((cause) => expect.stringContaining(cause)),
  );
});

test.each([
  [{ 'a.md': '' }, ['.'], 'has no .html file'],
  [{ 'a.html': '' }, ['a.html'], 'a.html is not a folder'],
  [
    { 'a.html': WIDGET, 'zigpen-widget/index.html': 'mine' },
    ['.'],
    'was not made by this version of zigpen build',
  ],
  [{ 'a.html': '' }, ['.', '--server', 'nonsense'], 'starts with http://'],
  [{ 'a.html': '' }, ['.', '--base', 'blog'], 'starts with "/"'],
  [{ 'a.html': '' }, ['.', '--expect', 'fine'], 'is not an outcome'],
])('wrong usage is refused: %j %j', async (files, args, cause) => {
  expect(await zigpen(['build', ...args], { cwd: folderWith(files) })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

test('--help names every flag that the docs do', async () => {
  const { code, stdout } = await zigpen(['build', '--help']);
  const section = fs
    .readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8')
    .split('## Build')[1]!;
  const flagsIn = (text: string) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();
  expect([code, flagsIn(stdout)]).toEqual([0, flagsIn(`${section} --help`)]);
});
