import { expect, test } from 'vitest';
import { eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { open } = usePlayground();

test('Measure runs without the flow, plots each run, and names only the clear differences', async () => {
  const work = mainWith('_ = std.fmt.parseInt(u8, "x", 10) catch 0;');
  // Sleeping takes the same time however busy the machine is.
  const sleep =
    'const std = @import("std");\npub fn main(init: std.process.Init) !void {\n    try init.io.sleep(.fromMilliseconds(60), .awake);\n}\n';
  const ui = await open(penOf(work, sleep));
  await ui.ready(1);
  const compiled = [];
  ui.page.on(
    'request',
    (request) => request.url().endsWith('/compile') && compiled.push(request.postDataJSON().flow),
  );
  await ui.openView('Compare', 'Measure');
  await ui.button('Measure run times').click();
  await ui.finished();
  expect(compiled).toContain(false);
  expect(await ui.page.locator('.verdict').innerText()).toMatch(/^B takes .* as long as A\.$/);
  const rows = ui.page.getByRole('list', { name: 'Median times' }).getByRole('listitem');
  expect([await rows.count(), await rows.last().locator('circle').count()]).toEqual([2, 21]);

  await ui.setCode(mainWith('nothing();'), 1);
  await ui.page.getByText('has changed since this was measured').waitFor();
  await ui.button('Measure again').click();
  expect(await ui.page.getByRole('tabpanel', { name: 'measure' }).getByRole('alert').innerText()).toContain(
    'B does not compile',
  );
});

test('Code shows one function in each variant, marks what differs, and leads to the source', async () => {
  const scaling = (factor) => ({
    name: `Times ${factor}`,
    optimize: 'ReleaseFast',
    source: `pub fn main() void {}\nfn scale(n: u64) u64 {\n    return n *% ${factor};\n}\n`,
  });
  const ui = await open({ variants: [scaling(3), scaling(1000)] });
  await ui.openView('Code', 'Assembly');
  await ui.page.getByLabel('Function').selectOption('scale');
  const listing = (letter) => ui.page.getByRole('region', { name: `Assembly of ${letter}` });
  const differing = (letter) => listing(letter).locator('.differing').allInnerTexts();
  await eventually(() => differing('A')).toEqual(['lea rax, [rdi + 2*rdi]']);
  expect(await differing('B')).toEqual(['imul rax, rdi, 1000']);

  await listing('B').getByRole('button', { name: 'n *% 1000' }).click();
  await eventually(() => ui.cursorLine(1)).toBe(3);
  await ui.page.getByLabel('Processor').selectOption('aarch64');
  await eventually(() => differing('A')).toEqual(['add x0, x0, x0, lsl #1']);
  await ui.setCode('pub fn main() void { nothing(); }', 1);
  await listing('B').getByText("use of undeclared identifier 'nothing'").waitFor();
});
