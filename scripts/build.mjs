// Builds dist/: the Node modules file by file, with the Zig sources beside them, and the page in dist/web.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { buildWidget } from './build-widget.mjs';
import { notices } from './notices.mjs';
import { buildStdIndex } from './std-index.mjs';
import { webConfig } from './web-config.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');

const sourcesIn = (folder, extension) =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension) && !name.endsWith('.d.ts'))
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`);

const nodeSources = (extension) =>
  ['client', 'common', 'releases', 'server', 'zig-runtime'].flatMap((dir) => sourcesIn(dir, extension));

async function buildNodeModules() {
  const entries = nodeSources('.ts').map((file) => [file.slice(0, -3), path.join(root, file)]);
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    build: {
      ssr: true,
      target: 'node20',
      outDir: dist,
      emptyOutDir: false,
      rolldownOptions: {
        input: Object.fromEntries(entries),
        output: { preserveModules: true, preserveModulesRoot: root },
      },
    },
  });
  for (const file of nodeSources('.zig')) fs.cpSync(path.join(root, file), path.join(dist, file));
}

// `npm run dev` serves the page from its sources, so it builds only the server.
const nodeOnly = process.argv.includes('--node-only');
fs.rmSync(nodeOnly ? path.join(dist, '.built') : dist, { recursive: true, force: true });
// A Zig file that is left over from an earlier build would replace its namesake in another release's folder.
fs.rmSync(path.join(dist, 'releases'), { recursive: true, force: true });
await buildNodeModules();
if (!nodeOnly) {
  await build(webConfig());
  await buildWidget();
  await buildStdIndex(path.join(dist, 'web/std-index'));
  fs.writeFileSync(path.join(dist, 'web/notices.txt'), notices());
}
