// Builds the widget twice: for script tags in dist/web, and for users' own bundlers in dist/elements.
// It runs after the page's build, whose std index it points to.
import fs from 'node:fs';
import path from 'node:path';
import { build, mergeConfig } from 'vite';
import { elementsManifest } from './elements-manifest.mjs';
import { webConfig } from './web-config.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const source = (file) => path.join(root, 'web', file);

const config = (overrides) =>
  mergeConfig({ ...webConfig(), plugins: [] }, mergeConfig({ build: { emptyOutDir: false } }, overrides));

/** The worker travels as text, because no one way to name a worker's file suits every bundler and origin. */
async function inlineWorker() {
  const rolldownOptions = { input: source('runner/worker.ts'), output: { format: 'iife' } };
  const { output } = await build(config({ build: { write: false, rolldownOptions } }));
  const blob = `new Blob([${JSON.stringify(output[0].code)}], { type: 'text/javascript' })`;
  return {
    name: 'inline-worker',
    enforce: 'pre',
    resolveId: (id) => (id.endsWith('?worker&url') ? '\0inline-worker' : null),
    load: (id) => (id === '\0inline-worker' ? `export default URL.createObjectURL(${blob});` : null),
  };
}

const squeezeCss = (rules) =>
  rules
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([;{}]) ?|([:,]) /g, '$1$2')
    .replaceAll(';}', '}');

/** A minifier leaves the insides of templates alone, and they are much of what a page loads at first. */
const squeezeTemplates = {
  name: 'squeeze-templates',
  transform(code, id) {
    if (!/\/web\/.*\.ts$/.test(id)) return null;
    const dedented = id.includes('/web/embed/view/') ? code.replace(/\n +/g, '\n') : code;
    return dedented.replace(/\bcss`([^`]*)`/g, (_, rules) => `css\`${squeezeCss(rules)}\``);
  },
};

function stdShardFiles() {
  const files = fs.readdirSync(path.join(dist, 'web/assets'));
  const matches = files.map((file) => /^std-(.*)-[\w-]{8}\.json$/.exec(file)).filter(Boolean);
  return Object.fromEntries(matches.map(([file, shard]) => [shard, file]));
}

export async function buildWidget() {
  const common = {
    plugins: [await inlineWorker(), squeezeTemplates],
    resolve: { alias: { 'virtual:std-index': source('embed/lazy/std-shard-urls.ts') } },
    define: { STD_SHARD_FILES: JSON.stringify(stdShardFiles()) },
    build: {
      rolldownOptions: {
        // The widget writes playground links and never reads one, so it needs none of their schema.
        treeshake: { moduleSideEffects: (id) => !/saved-pen|node_modules.zod/.test(id) },
      },
    },
  };
  const buildWith = (options) => build(config(mergeConfig(common, { build: options })));

  const [{ output }] = await buildWith({
    lib: {
      entry: { embed: source('embed/embed.ts'), 'embed-static': source('embed/embed-static.ts') },
      formats: ['es'],
    },
    rolldownOptions: {
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: 'assets/widget-[name]-[hash].js',
        minify: true,
        comments: false,
      },
    },
  });
  const chunks = output.filter(({ isEntry }) => !isEntry).map(({ fileName }) => fileName);
  fs.writeFileSync(path.join(dist, 'widget-files.json'), JSON.stringify(chunks));

  await buildWith({
    outDir: path.join(dist, 'elements'),
    lib: { entry: { index: source('embed/elements.ts') }, formats: ['es'] },
    // Lit's build for Node lets a server-rendered app import the elements.
    rolldownOptions: { external: /^lit(?:\/|$)/ },
  });
  fs.writeFileSync(path.join(dist, 'custom-elements.json'), JSON.stringify(elementsManifest(), null, 2));
}
