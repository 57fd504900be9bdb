import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { expect } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { execute } from '../support/cli.ts';
import { codeBlocks } from '../support/doc-examples.ts';
import { documentedPolicies, pageOf, serveFolder, type useReader } from './support.ts';

const TYPED_USE = `import 'zigpen/elements';
export const line: number | undefined = (await document.querySelector('zig-snippet')!.run()).stackTrace[0]?.line;
export const count: number = (await document.createElement('zig-compare').run()).length;
// @ts-expect-error: not an optimize mode
document.createElement('zig-snippet').optimize = 'Fast';
// @ts-expect-error: a result has no such field
document.body.addEventListener('zigpen-result', ({ detail }) => detail.result.colour);
`;

/** In a project that has installed the package: type-checks the docs' example, bundles it, and uses it. */
export async function checkBundledElements(
  project: string,
  serverUrl: string,
  visit: ReturnType<typeof useReader>,
) {
  const app = codeBlocks('docs/embedding.md', serverUrl).find(({ fileName }) => fileName === 'app.ts')!;
  const files = {
    'app.ts': app.code,
    'typed.ts': TYPED_USE,
    'index.html': pageOf('', '<script type="module" src="./app.ts"></script>'),
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(project, name), text);

  const node = (...args: string[]) => execute(process.execPath, args, { cwd: project });
  const tsc = path.join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc');
  const quiet = { code: 0, stdout: '' };
  expect(await node(tsc, '--noEmit', '--strict', '--module', 'preserve', 'app.ts', 'typed.ts')).toMatchObject(
    quiet,
  );
  // As a framework does when it renders on the server.
  expect(await node('--input-type=module', '-e', 'import "zigpen/elements"')).toMatchObject(quiet);

  const cacheDir = path.join(project, 'cache');
  await build({ root: project, cacheDir, configFile: false, logLevel: 'error' });
  const policy = documentedPolicies().built.replace('connect-src', `connect-src ${serverUrl}`);
  const { widget } = await visit(await serveFolder(path.join(project, 'dist'), { policy }));
  expect(await widget().call()).toMatchObject({ error: 'Oops' });
  await widget().setCode('pub fn main() u8 { return 7; }');
  expect(await widget().call()).toMatchObject({ exitCode: 7 });
}
