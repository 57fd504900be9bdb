import { expect, test } from 'vitest';
import { script } from '../projects/support.ts';
import { folderWith, zigpen } from '../support/cli.ts';
import { ECHO, FAILING, printing } from '../support/programs.ts';
import { BLOCKS } from './blocks.ts';
import { documentedPolicies, pageOf, pre, serveFolder, snippet, useHostPages } from './support.ts';

const { server, visit } = useHostPages();

async function built(files: Record<string, string>, ...flags: string[]) {
  const folder = folderWith(files);
  const { code, stdout, stderr } = await zigpen(['build', folder, ...flags]);
  expect(code, stdout + stderr).toBe(0);
  return folder;
}

test('every kind of widget runs from a subfolder of a static host, with no request elsewhere', async () => {
  const { id } = await server.client.share({ variants: [{ name: 'Shared', source: FAILING }] });
  const [, hugo] = BLOCKS.find(([name]) => name === 'hugo-table-classes.html')!;
  const body = `${snippet(ECHO, 'id="echo" stdin="one"')}
    <zig-snippet id="file" src="../../code/a%20b.zig?v=1"></zig-snippet>
    <zig-snippet id="shared" snippet="${id}"></zig-snippet>
    ${snippet('pub fn main() void { nope(); }', 'id="broken" expect="compile_error"')}
    <zig-compare>${pre(FAILING)}${snippet(ECHO, 'optimize="ReleaseSmall"')}</zig-compare>${hugo}`;
  const page = pageOf(body, `<script type="module" src="${server.url}/embed.js" data-upgrade></script>`);
  const folder = await built(
    { 'posts/one/index.html': page, 'code/a b.zig': printing('from a file') },
    '--no-server',
  );
  const site = await serveFolder(folder, { prefix: '/blog/', policy: documentedPolicies().built });

  const { widget, requests } = await visit(`${site}posts/one/`);
  expect(await widget('#file').call()).toMatchObject({ stderr: 'from a file' });
  expect(await widget('#shared').call()).toMatchObject({ errorReturnTrace: [{ line: 2 }, { line: 5 }] });
  expect(await widget('#broken').call()).toMatchObject({ diagnostics: [{ line: 1, column: 22 }] });
  expect(await widget('zig-compare').call()).toMatchObject([{ error: 'Oops' }, { exitCode: 0 }]);
  expect(await widget('[data-upgraded]').call()).toMatchObject({ error: 'Odd' });

  const ui = widget('#echo');
  await ui.element.getByLabel('stdin').fill('two');
  await ui.run();
  expect(await ui.output('stdout')).toBe('two');
  expect(await ui.element.getByRole('link').count()).toBe(0);

  await ui.setCode(printing('edited'));
  await ui.run();
  expect(await ui.alert.textContent()).toContain('This page has no compiler');
  await ui.button('Reset').click();
  expect(await ui.call()).toMatchObject({ stdout: 'one' });

  await ui.element.evaluate((element) => (element.optimize = 'ReleaseFast'));
  await expect(ui.call()).rejects.toThrow('was not precompiled');
  expect(
    requests.filter(
      (request) =>
        !request.startsWith(`GET ${site}`) &&
        !request.startsWith(`HEAD ${site}`) &&
        !request.includes('blob:'),
    ),
  ).toEqual([]);

  // The site has its own copy of the shared snippet by now.
  expect(await zigpen(['build', folder])).toMatchObject({ code: 0 });
}, 400_000);

test('a server that is named compiles only what was edited', async () => {
  const files = {
    'a/index.html': pageOf('<zig-snippet src="/blog/a.zig"></zig-snippet>', '<base href="/blog/">'),
    'a.zig': FAILING,
  };
  const folder = await built(files, '--server', server.url, '--base', '/blog');
  const policy = documentedPolicies().built.replace('connect-src', `connect-src ${server.url}`);
  const { widget, requests } = await visit(`${await serveFolder(folder, { prefix: '/blog/', policy })}a/`);
  expect(await widget().call()).toMatchObject({ error: 'Oops' });
  expect(requests.filter((request) => request.includes(server.url))).toEqual([]);
  await widget().setCode(printing('edited'));
  expect(await widget().call()).toMatchObject({ stderr: 'edited' });
});

test('a project is built ahead with its options, and runs on any arguments with no server', async () => {
  const files = {
    'build.zig': script(`const app = exe(b, "app", "app.zig");
const run = runStep(b, "run", app);
run.setStdIn(.{ .lazy_path = b.path(b.option([]const u8, "input", "").?) });
if (b.args) |args| run.addArgs(args);`),
    'app.zig': ECHO,
    note: 'from a file',
  };
  const blocks = Object.entries(files).map(([name, text]) => pre(text, `data-file="${name}"`));
  const markup = `<zig-snippet options="-Dinput=note" args="one" expect-stdout="from a file">${blocks.join('')}</zig-snippet>`;
  const { widget } = await visit(
    await serveFolder(await built({ 'index.html': pageOf(markup) }, '--no-server')),
  );
  expect(await widget().call()).toMatchObject({
    stdout: expect.stringContaining('from a file'),
    stderr: expect.stringContaining('[one]'),
  });
  await widget().element.evaluate((element) => element.setAttribute('args', 'two'));
  expect(await widget().call()).toMatchObject({ exitCode: 1, stderr: '[two]' });
}, 400_000);
