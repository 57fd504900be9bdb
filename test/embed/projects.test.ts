import { afterAll, expect, test } from 'vitest';
import { BUILD_DIALECTS } from '../../releases/build-dialects.ts';
import { toSaved } from '../../web/playground/pen.ts';
import { withPackage } from '../../web/playground/project/add-package.ts';
import { newProject } from '../../web/playground/project/new-project.ts';
import { manifest } from '../projects/support.ts';
import { archiveOf, startPackageHost } from '../projects/package-host.ts';
import { eventually, pre, useHostPages } from './support.ts';

const host = await startPackageHost();
afterAll(() => host.close());
const { server, visit, open } = useHostPages({ packageHosts: [host.host] });

const [HELLO] = toSaved(newProject('0.17')).variants;

test('a shared project is shown and run, and the markup changes only the settings that it names', async () => {
  const { id } = await server.client.share({ variants: [{ ...HELLO!, build: { options: { name: ' ' } } }] });
  const { widget } = await open(`<zig-snippet snippet="${id}" step="run"></zig-snippet>`);
  expect(await widget().code()).toBe(HELLO!.files!['src/main.zig']);
  await widget().run();
  expect(await widget().places('errorReturnTrace')).toEqual(['src/greeting.zig:5:24', 'src/main.zig:6:18']);
  await widget()
    .element.getByRole('button', { name: /src\/greeting.zig:5:24/ })
    .click();
  await eventually(() => widget().editor().innerText()).toContain('pub fn checkName');

  const framed = await visit(`${server.url}/embed/${id}`);
  expect(await framed.widget().code()).toBe(HELLO!.files!['src/main.zig']);
}, 240_000);

test("a plain block's own data-step and data-options mean nothing to the widget", async () => {
  const block = pre('pub fn main() void {}', 'class="language-zig" data-step="2" data-options="wide"');
  const { widget } = await open(block, { script: 'data-upgrade' });
  expect(await widget().call()).toMatchObject({ exitCode: 0 });
}, 240_000);

test('a project that is written in the page takes options and a step', async () => {
  const blocks = Object.entries(HELLO!.files!).map(([name, text]) =>
    pre(String(text), `data-file="${name}"`),
  );
  const { widget } = await open(
    `<zig-snippet zig="0.17" options="-Dname='A reader'">${blocks.join('')}</zig-snippet>`,
  );
  expect(await widget().call()).toMatchObject({ stderr: 'Hello, A reader!\n' });
  await widget().element.evaluate((element) => element.setAttribute('step', 'test'));
  expect(await widget().call()).toMatchObject({ tests: [{ status: 'pass' }] });
}, 240_000);

test("a frame in a fetched package opens that package's file", async () => {
  const failing = 'pub fn now() !void {\n    return error.Now;\n}\n';
  const archive = archiveOf({
    'build.zig': `pub fn build(b: *@import("std").Build) void {\n    _ = b.addModule("fail", .{ .root_source_file = b.path("src/fail.zig") });\n}\n`,
    'build.zig.zon': manifest('fail'),
    'src/fail.zig': failing,
  });
  const added = await server.client.addPackage(host.serve('/fail.tar.gz', archive), { zig: '0.17' });
  const files = { 'main.zig': 'pub fn main() !void {\n    try @import("fail").now();\n}\n' };
  const { program } = withPackage({ zig: '0.17', files }, added, 'app', BUILD_DIALECTS['0.17']!);
  const { id } = await server.client.share({ variants: [{ name: 'A', ...program }] });
  const { widget, page } = await open(`<zig-snippet snippet="${id}"></zig-snippet>`);
  await widget().run();
  const opened = page.context().waitForEvent('page');
  await widget()
    .element.getByRole('button', { name: /fail\/src\/fail.zig:2:5/ })
    .click();
  expect(await (await opened).locator('pre').textContent()).toBe(failing);
}, 240_000);
