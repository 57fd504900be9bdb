import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { makeTempDir } from '../support/server.ts';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();
const BLANK = penOf(mainWith(''));

test.each([
  ['letters and emoji', '_ = .{ "héllo 🦎 世界", missing };'],
  ['pasted non-breaking spaces', '_\u00a0=\u00a0.{\u00a0"é",\u00a0missing };'],
])('an error is marked while typing, in the right place after %s', async (_, line) => {
  const ui = await open(BLANK);
  await ui.setCode(mainWith(line));
  expect(await ui.editor().locator('.cm-lintRange-error').textContent()).toBe('missing');
  await ui.setCode(mainWith(''));
  await ui.ready();
  expect(await ui.editor().locator('.cm-lintRange-error').count()).toBe(0);
});

test('old Zig draws a hint in the editor, under it and in the result', async () => {
  const ui = await open(penOf(mainWith('_ = std.io.getStdOut();')));
  await ui.editor().locator('.cm-lintRange-error').first().hover();
  expect(await ui.pane().locator('.cm-tooltip').innerText()).toMatch(/no member named 'io'[^]*Hint.*std\.Io/);
  expect(await ui.pane().locator('.errors').innerText()).toMatch(/main\.zig:3:\d+[^]*Hint/);
  await ui.run();
  expect(await ui.cell('diagnostics').locator('[part=hint]').innerText()).toContain('std.Io');
});

test('format rewrites the file, can be undone, and says why when it cannot', async () => {
  const ui = await open(penOf('pub fn main()void{return;}'));
  await ui.button('Format A').click();
  await eventually(ui.code).toBe('pub fn main() void {\n    return;\n}\n');
  await ui.editor().press('ControlOrMeta+z');
  expect(await ui.code()).toBe('pub fn main()void{return;}');
  await ui.setCode('pub fn main() void { return }');
  await ui.page.keyboard.press('ControlOrMeta+s');
  expect(await ui.page.getByRole('alert').innerText()).toContain("Line 1: expected ';'");
});

test('files, modules and options are edited on the page, and a frame opens its file', async () => {
  const ui = await open(penOf(mainWith('try @import("door").open(@import("build_options").locked);')));
  await ui.button('New file in A').click();
  await ui.page.keyboard.type('../door.zig\n');
  expect(await ui.dialog.getByRole('alert').innerText()).toContain('".."');
  await ui.dialog.getByLabel('File name').fill('door.zig');
  await ui.page.keyboard.press('Enter');
  await ui.setCode('pub fn open(locked: bool) !void {\n    if (locked) return error.Locked;\n}\n');

  await ui.button('Build settings of A').click();
  await ui.dialog.getByLabel('Modules').fill('door');
  expect(await ui.dialog.getByRole('alert').innerText()).toContain('name=value');
  await ui.dialog.getByLabel('Modules').fill('door=door.zig');
  await ui.dialog.getByLabel('Build options').fill('locked=true');
  await ui.page.keyboard.press('Escape');
  await ui.button('Rename or delete door.zig').click();
  await ui.dialog.getByLabel('File name').fill('lib/door.zig');
  await ui.button('Rename').click();

  await ui.page.reload();
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['lib/door.zig:2:17', 'main.zig:3:5']);
  await ui.button(/lib\/door\.zig:2:17/).click();
  await eventually(ui.code).toContain('error.Locked');
  await eventually(ui.cursorLine).toBe(2);

  await ui.button('Rename or delete lib/door.zig').click();
  await ui.button('Delete the file').click();
  await eventually(() => ui.tab('lib/door.zig').count()).toBe(0);
  await ui.button('Undo').click();
  await ui.tab('lib/door.zig').waitFor();
});

test('opened and dropped files: source is decoded, data keeps its bytes, and a bad one changes nothing', async () => {
  const ui = await open(BLANK);
  const source = mainWith(
    'std.debug.print("é {x} {x}\\n", .{ @embedFile("data.bin"), @embedFile("rows.txt") });',
  );
  const choose = async (name, buffer) => {
    const chooser = ui.page.waitForEvent('filechooser');
    await ui.button('Open files in A').click();
    await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer });
  };
  await choose('day1.zig', Buffer.from(`\uFEFF${source.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await eventually(ui.code).toBe(source);
  await choose('main.zig', Buffer.from('// caf\xe9\n', 'latin1'));
  expect(await ui.page.getByRole('alert').innerText()).toContain('not UTF-8');
  expect(await ui.code()).toBe(source);

  const dataTransfer = await ui.page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([new Uint8Array([0, 255, 13])], 'data.bin'));
    dropped.items.add(new File(['a\r\n'], 'rows.txt'));
    return dropped;
  });
  await ui.editor().dispatchEvent('drop', { dataTransfer });
  await ui.pane().getByText('A binary file of 3 bytes.').waitFor();
  await ui.tab('rows.txt').click();
  await ui.run();
  expect(await ui.output('stderr')).toBe('é 00ff0d 610d0a\n');
});

test('a dropped folder becomes the program, without its caches', async ({ onTestFinished }) => {
  const folder = makeTempDir();
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const files = {
    'main.zig': mainWith('try @import("lib/fail.zig").now();'),
    'lib/fail.zig': 'pub fn now() !void { return error.Now; }',
    '.zig-cache/junk': '',
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const ui = await open(BLANK);
  const devtools = await ui.page.context().newCDPSession(ui.page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
  await eventually(() => ui.pane().getByRole('tab').allInnerTexts()).toEqual(['main.zig', 'lib/fail.zig']);
  await ui.run();
  expect(await ui.places('errorReturnTrace')).toEqual(['lib/fail.zig:1:22', 'main.zig:3:5']);
});

test('stdin, arguments and the environment reach the program', async () => {
  const ui = await open(
    penOf(`const std = @import("std");
pub fn main(init: std.process.Init) !void {
    var buffer: [64]u8 = undefined;
    var stdin = std.Io.File.stdin().reader(init.io, &buffer);
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    std.debug.print("{s}|{s}|{s}", .{ try stdin.interface.take(3), args[2], init.environ_map.get("WHO").? });
}`),
  );
  await ui.tab(/Inputs/).click();
  await ui.page.getByLabel('stdin').fill('a\nb');
  await ui.page.getByLabel('Arguments').pressSequentially('-v "two words"');
  await ui.page.getByLabel('Environment').fill('WHO=a=b');
  await ui.button('Add an input').click();
  await ui.page.getByLabel('stdin').nth(1).fill('a');
  await ui.run();
  await ui.button(/Input 2/).click();
  await eventually(() => ui.cell('outcome').innerText()).toContain('error.EndOfStream');
  await ui.button(/Input 1/).click();
  expect(await ui.output('stderr')).toBe('a\nb|two words|a=b');
});

test('tests are listed with their own outcome, output and leak, and marked in the editor', async () => {
  const ui = await open(
    penOf(`const std = @import("std");
test "passes" {}
test "fails" {
    try std.testing.expectEqual(1, 2);
}
test "leaks" {
    _ = try std.testing.allocator.create(u8);
}
test "skips" {
    return error.SkipZigTest;
}`),
  );
  await ui.run();
  const tests = ui.cell('tests').locator('[part=test]');
  expect(await ui.cell('outcome').innerText()).toContain('1 of 4 tests passed');
  expect(await tests.locator('.badge').allTextContents()).toEqual(['pass', 'fail', 'leak', 'skip']);
  const places = (index) => tests.nth(index).locator('li:not(.library) .where').allTextContents();
  expect(await tests.nth(1).locator('pre').textContent()).toContain('expected 1, found 2');
  expect([await places(1), await places(2)]).toEqual([['main.zig:4:5'], ['main.zig:7:41']]);
  expect(await ui.editor().locator('.label').allTextContents()).toEqual(
    expect.arrayContaining(['pass', 'fail', 'leak', 'leaked']),
  );
});

test('std frames are folded, and open on their source line', async () => {
  const ui = await open(penOf(mainWith('_ = try std.fmt.parseInt(u8, "x", 10);')));
  await ui.run();
  const trace = ui.cell('errorReturnTrace');
  expect(await trace.getByRole('button', { name: /\.zig:/ }).count()).toBe(1);
  await trace.getByText(/\d frames in std/).click();
  await trace.getByRole('button', { name: 'std/fmt.zig' }).first().click();
  expect(await ui.dialog.locator('.marked').innerText()).toContain('return error.InvalidCharacter');
});

test('completion knows std, builtins and the file’s own names, and loads std only when asked', async () => {
  const ui = await open(penOf('const std = @import("std");\nconst favourite = 1;\n'));
  const shards = () =>
    ui.page.evaluate(
      () => performance.getEntriesByType('resource').filter(({ name }) => name.includes('/std-')).length,
    );
  expect(await shards()).toBe(0);
  await ui.editor().press('ControlOrMeta+End');
  for (const [typed, name, doc] of [
    ['const a = std.fmt.parseUns', 'parseUnsigned', 'pub fn parseUnsigned(comptime T: type'],
    [' + @errorNa', '@errorName', "An error's name"],
    [' + favou', 'favourite', 'const favourite = 1'],
  ]) {
    await ui.page.keyboard.type(typed);
    await ui.pane().locator('.cm-completionInfo', { hasText: doc }).waitFor();
    await ui.page.getByRole('option', { name, exact: true }).click();
  }
  expect(await ui.code()).toContain('const a = std.fmt.parseUnsigned + @errorName + favourite');
  expect(await shards()).toBeGreaterThan(0);
});

test('documentation shows on hover, and on F1', async () => {
  const ui = await open(
    penOf(
      mainWith(
        '_ = std.mem.eql(u8, "a", own());',
        '/// Gives <b>text</b>.\nfn own() []const u8 {\n    return "";\n}\n',
      ),
    ),
  );
  const doc = ui.pane().locator('.doc');
  await ui.editor().getByText('eql', { exact: true }).hover();
  expect(await doc.innerText()).toMatch(/pub fn eql\(comptime T: type[^]*Returns true/);
  await ui.editor().getByText('own', { exact: true }).first().click();
  await ui.page.mouse.move(0, 0);
  await ui.page.keyboard.press('F1');
  await eventually(() => doc.allInnerTexts()).toEqual([expect.stringContaining('Gives <b>text</b>.')]);
});
