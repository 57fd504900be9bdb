// Builds dist/: the Node modules, with the Zig sources beside them, and the page in dist/web.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { buildWidget } from './build-widget.mjs';
import { notePackages, notices } from './notices.mjs';
import { webConfig } from './web-config.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');

const sourcesIn = (folder, extension) =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension) && !name.endsWith('.d.ts'))
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`);

const C_SOURCES = ['.c', '.h'].flatMap((extension) => sourcesIn('releases', extension));

/** What is imported or started by its path. The rest goes into a few chunks, since Node loads each file slowly. */
const ENTRIES = [
  'client/index',
  'server/index',
  'server/cli/main',
  'server/start/prepare-latest',
  'server/engine/create-engine',
  'server/engine/executor/executor-process',
  'server/engine/executor/program-thread',
  'server/engine/executor/run-thread',
  'server/engine/sandbox/spawn-tethered',
  'server/engine/answers/tasks',
];

/** The sources of each digest in server/support/package.ts. */
const FINGERPRINTED = {
  compiles: ['common', 'releases', 'zig-runtime', 'server/engine', 'server/source']
    .flatMap((dir) => [...sourcesIn(dir, '.ts'), ...sourcesIn(dir, '.zig')])
    .concat(C_SOURCES),
  patching: [
    'releases/patch-file',
    'server/engine/toolchain/lean-library',
    'server/engine/toolchain/patched-library',
  ].map((name) => `${name}.ts`),
};

function digestOf(files) {
  const hash = createHash('sha256');
  for (const file of files.toSorted()) hash.update(fs.readFileSync(path.join(root, file)));
  return hash.digest('hex').slice(0, 16);
}

async function buildNodeModules() {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    // Its hundred files, half of them translations, would add a tenth to a short command's time.
    ssr: { noExternal: ['zod'] },
    plugins: [notePackages],
    build: {
      ssr: true,
      target: 'node20',
      outDir: dist,
      emptyOutDir: false,
      rolldownOptions: {
        input: Object.fromEntries(ENTRIES.map((name) => [name, path.join(root, `${name}.ts`)])),
        output: { chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  });
  for (const file of [...['releases', 'server'].flatMap((dir) => sourcesIn(dir, '.zig')), ...C_SOURCES])
    fs.cpSync(path.join(root, file), path.join(dist, file));
  const digests = Object.entries(FINGERPRINTED).map(([name, files]) => [name, digestOf(files)]);
  fs.writeFileSync(path.join(dist, 'fingerprints.json'), JSON.stringify(Object.fromEntries(digests)));
}

// `npm run dev` serves the page from its sources, so it builds only the server.
const nodeOnly = process.argv.includes('--node-only');
fs.rmSync(nodeOnly ? path.join(dist, '.built') : dist, { recursive: true, force: true });
// A Zig file that is left over from an earlier build would replace its namesake in another release's folder.
for (const folder of ['releases', 'chunks'])
  fs.rmSync(path.join(dist, folder), { recursive: true, force: true });
await buildNodeModules();
process.send?.('the server is built');
if (!nodeOnly) {
  await build(webConfig());
  await buildWidget();
  fs.writeFileSync(path.join(dist, 'web/notices.txt'), notices());
}
