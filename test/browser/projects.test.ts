import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { keyOfHash } from '../../server/packages/package-hash.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { newProject } from '../../web/playground/project/new-project.ts';
import { toSaved } from '../../web/playground/pen.ts';
import { manifest, script } from '../projects/support.ts';
import { archiveOf, startPackageHost } from '../projects/package-host.ts';
import { folderWith } from '../support/cli.ts';
import { seriousFindings } from './support/accessibility.ts';
import { eventually, LAPTOP, penOf, PHONE, usePlayground, type drive } from './support/playground.ts';

type Ui = ReturnType<typeof drive>;

const host = await startPackageHost();
afterAll(() => host.close());
const { open } = usePlayground({ packageHosts: [host.host] });

const HELLO = toSaved(newProject('0.17'));
const FILES = HELLO.variants[0]!.files as Record<string, string>;

const item = (ui: Ui, name: string) => ui.page.getByRole('treeitem', { name, exact: true }).first();
const listed = (ui: Ui) =>
  ui.page.getByRole('treeitem').evaluateAll((rows) => rows.map((row) => row.getAttribute('aria-label')));
const shownFile = (ui: Ui) => ui.pane().locator('button.path').innerText();

async function choose(ui: Ui, name: string, bytes: Uint8Array) {
  const chooser = ui.page.waitForEvent('filechooser');
  await ui.button('Open files in A').click();
  await (await chooser).setFiles({ name, mimeType: 'application/zip', buffer: Buffer.from(bytes) });
}

const zipWith = (files: Record<string, string>, folder = '') =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, strToU8(text)])));

test('a new project runs, takes options and a step, and shows errors across its modules', async () => {
  const ui = await open(penOf('pub fn main() void {}'), LAPTOP);
  await ui.button('New project').click();
  await eventually(() => listed(ui)).toEqual([
    'src/',
    'src/greeting.zig',
    'src/main.zig',
    'build.zig',
    'build.zig.zon',
  ]);
  await ui.run();
  expect(await ui.output('stderr')).toBe('Hello, world!\n');

  await ui.button('Options of A').click();
  await ui.dialog.getByLabel('-Dname').fill(' ');
  expect(await seriousFindings(ui.page)).toEqual([]);
  await ui.button('Close').click();
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['src/greeting.zig:5:24', 'src/main.zig:6:18']);
  await ui.button(/src\/greeting.zig:5:24/).click();
  await eventually(() => shownFile(ui)).toBe('src/greeting.zig');
  await ui.openView('Code', 'Signatures');
  await ui.page.getByRole('row', { name: /src\/greeting.zig: checkName.*BlankName/ }).waitFor();

  await ui.page.getByLabel('Step of A').selectOption('zig build test');
  await ui.run();
  expect(await ui.cell('tests').innerText()).toContain('a blank name is refused');

  await ui.setCode('pub fn checkName(_: []const u8) ![]const u8 {\n    return 1;\n}\n');
  await item(ui, 'src/greeting.zig, has errors').waitFor();
  await ui
    .pane()
    .getByText(/^\s*src\/greeting.zig:2:12: expected type/)
    .waitFor();
  await ui.page.reload();
  await eventually(() => ui.page.getByLabel('Step of A').inputValue()).toBe('zig build test');
  expect(await ui.button('Options of A').innerText()).toBe('Options (1)');
}, 240_000);

test('the tree works by keyboard, and a folder is renamed or deleted whole', async () => {
  const ui = await open(HELLO, LAPTOP);
  await item(ui, 'src/main.zig').press('ArrowUp');
  await ui.page.keyboard.press('Enter');
  await eventually(() => shownFile(ui)).toBe('src/greeting.zig');
  await ui.page.keyboard.press('ArrowLeft');
  await ui.page.keyboard.press('ArrowLeft');
  await eventually(() => listed(ui)).toEqual(['src/', 'build.zig', 'build.zig.zon']);

  await ui.page.keyboard.press('F2');
  await ui.dialog.getByLabel('Folder name').fill('build.zig');
  await ui.button('Rename').click();
  await ui.dialog.getByText('There is already a file called build.zig.').waitFor();
  await ui.dialog.getByLabel('Folder name').fill('a/b');
  await ui.button('Rename').click();
  await eventually(() => listed(ui)).toEqual(
    expect.arrayContaining(['a/', 'a/b/', 'a/b/greeting.zig', 'a/b/main.zig']),
  );
  await item(ui, 'a/').click({ button: 'right' });
  await ui.button('Delete the folder').click();
  await eventually(() => listed(ui)).toHaveLength(2);
  expect(await shownFile(ui)).toBe('build.zig');
  await ui.button('Undo').click();
  await eventually(() => listed(ui)).toHaveLength(6);
});

test('on a phone the tree is shown on request', async () => {
  const ui = await open(HELLO, PHONE);
  await eventually(() => listed(ui)).toEqual([]);
  await ui.button(/^Files of A/).click();
  await item(ui, 'build.zig').click();
  await eventually(ui.code).toContain('b.addExecutable');
  expect(await listed(ui)).toEqual([]);
  expect(await ui.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test('the toolbar fits at every width', async () => {
  const ui = await open(HELLO);
  for (let width = 360; width <= 1100; width += 20) {
    await ui.page.setViewportSize({ width, height: 700 });
    await eventually(async () => {
      const { x, width: own } = (await ui.button('Run').boundingBox())!;
      return x + own;
    }).toBeLessThanOrEqual(width);
  }
});

test("the graph shows each step's outcome, for each variant", async () => {
  const ui = await open('?example=generated-code', LAPTOP);
  await ui.run();
  await ui.openView('Code', 'Build graph');
  const outcomes = (letter: string) =>
    ui.page
      .getByRole('list', { name: `Build steps of ${letter}` })
      .getByRole('listitem')
      .evaluateAll((steps) => steps.map(({ className }) => className));
  expect(await seriousFindings(ui.page)).toEqual([]);
  expect(await outcomes('A')).toEqual(['success', 'success', 'success', 'failure', 'skipped']);
  expect(await outcomes('B')).toEqual(['success', 'failure', 'skipped', 'skipped', 'skipped']);
}, 240_000);

test('a package is added to a plain pen; frames and definitions open its files; a wrong hash is fixed', async () => {
  const url = host.serve(
    '/digits.tar.gz',
    archiveOf({
      'build.zig': `pub fn build(b: *@import("std").Build) void {\n    _ = b.addModule("digits", .{ .root_source_file = b.path("src/root.zig") });\n}\n`,
      'build.zig.zon': manifest('digits'),
      'src/root.zig': 'pub const parse = @import("parse.zig").parse;\n',
      'src/parse.zig': `// ${randomUUID()}\npub fn parse(c: u8) !u8 {\n    return if (c > '9') error.NotDigit else c - '0';\n}\n`,
    }),
  );
  const source = `pub fn main() !void {\n    _ = @import("digits").parse('y') catch 0;\n    _ = try @import("digits").parse('x');\n}\n`;
  const ui = await open({ variants: [{ name: 'A', zig: '0.17', source }] }, LAPTOP);
  await ui.button('Build settings of A').click();
  await ui.button('Add a package').click();
  await ui.dialog.getByLabel(/^\s*URL/).fill(`http://${host.host}/missing.tar.gz`);
  await ui.button('Add').click();
  expect(await ui.dialog.getByRole('alert').innerText()).toContain('404');
  await ui.dialog.getByLabel(/^\s*URL/).fill(`zig fetch --save ${url}`);
  await ui.button('Add').click();
  await ui.page.getByText('Added digits. Use it with @import("digits").').waitFor();
  await item(ui, 'build.zig.zon').click();
  await eventually(ui.code).toContain(url);
  const right = await ui.code();
  const hash = /\.hash = "(.*)"/.exec(right)![1]!;
  onTestFinished(() =>
    fs.rmSync(path.join(DEFAULT_CACHE_DIR, 'packages', keyOfHash(hash)!), { force: true }),
  );

  await ui.setCode(right.replace(/ *\.hash.*\n/, ''));
  await item(ui, 'main.zig').click();
  await ui.pane().getByRole('group', { name: 'Fixes' }).getByRole('button').click();
  await eventually(ui.code).toContain(`.hash = "${hash}"`);
  await ui.ready();

  await ui.run();
  expect(await ui.cell('flow').innerText()).toContain('NotDigit');
  const trace = ui.cell('errorReturnTrace');
  await ui.button(/digits\/src\/parse.zig:3/, trace).click();
  await eventually(() => ui.dialog.locator('.cm-content').innerText()).toContain('error.NotDigit');
  await ui.button('Close').click();

  await item(ui, 'main.zig').click();
  await ui
    .editor()
    .getByText('parse')
    .first()
    .click({ modifiers: ['ControlOrMeta'] });
  await ui.dialog.getByRole('heading', { name: 'digits/src/parse.zig:2:8' }).waitFor();
}, 240_000);

test('a dropped folder opens as a pen of its own, and comes back whole from its zip', async () => {
  const folder = folderWith({
    ...FILES,
    'zig-out/bin/hello': '',
    '.git/HEAD': '',
    'data.bin': Uint8Array.of(0, 255),
  });
  const ui = await open(penOf('pub fn main() void {}', 'pub fn main() void {}'), LAPTOP);
  const devtools = await ui.page.context().newCDPSession(ui.page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  const tree = ['src/', 'src/greeting.zig', 'src/main.zig', 'build.zig', 'build.zig.zon', 'data.bin'];
  await eventually(() => listed(ui)).toEqual(tree);
  expect(await ui.page.locator('zigpen-variant').count()).toBe(1);
  await ui.run();
  expect(await ui.output('stderr')).toBe('Hello, world!\n');

  const saved = ui.page.waitForEvent('download');
  await ui.button('Download A as a zip').click();
  const zip = fs.readFileSync(await (await saved).path());
  const unpacked = Object.entries(unzipSync(zip)).map(([name, bytes]) => [
    name.replace(/^\w+\//, ''),
    [...bytes],
  ]);
  expect(Object.fromEntries(unpacked)).toEqual({
    ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, [...strToU8(text)]])),
    'data.bin': [0, 255],
  });
  await ui.button('New').click();
  await eventually(() => listed(ui)).toEqual([]);
  await choose(ui, 'again.zip', zip);
  await eventually(() => listed(ui)).toEqual(tree);
}, 240_000);

test('a bad zip is refused with its cause, and changes nothing', async () => {
  const ui = await open(HELLO, LAPTOP);
  const many = Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`${index}.zig`, '']));
  for (const [bytes, cause] of [
    [strToU8('not a zip'), 'bad.zip was not opened: invalid zip data'],
    [zipWith({ ...FILES, '../up.zig': '' }), 'has a ".." part'],
    [zipWith({ ...FILES, big: '0'.repeat(33 << 20) }, 'top/'), 'That is 33 MiB'],
    [zipWith(many), 'and a project 500'],
  ] as const) {
    await choose(ui, 'bad.zip', bytes);
    await eventually(() => ui.page.getByRole('alert').innerText()).toContain(cause);
  }
  expect(await listed(ui)).toHaveLength(5);
});

test('a generator that fails is shown once, and a list option takes one value on each line', async () => {
  const files = {
    'build.zig': script(`const tool = b.addRunArtifact(exe(b, "tool", "src/main.zig"));
for (b.option([]const []const u8, "item", "What to list") orelse &.{}) |item| std.debug.print("[{s}]\\n", .{item});
b.step("run", "").dependOn(&b.addInstallFile(tool.addOutputFileArg("out"), "out").step);`),
    'src/main.zig': 'pub fn main() !void {\n    return error.NoInput;\n}\n',
  };
  const ui = await open({ variants: [{ name: 'A', zig: '0.17', files, build: {} }] }, LAPTOP);
  await ui.button('Options of A').click();
  await ui.dialog.getByLabel('-Ditem').pressSequentially('a\nb c');
  expect(await seriousFindings(ui.page)).toEqual([]);
  await ui.button('Close').click();
  await ui.run();
  expect(await ui.output('printed')).toBe('[a]\n[b c]\n');
  expect(await ui.places('errorReturnTrace')).toEqual(['src/main.zig:2:5']);
  await ui.page.getByText('failed, so the build stopped').waitFor();
  expect(await ui.cell('diagnostics').count()).toBe(0);
}, 240_000);
