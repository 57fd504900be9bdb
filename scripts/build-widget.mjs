// Builds the widget for script tags, in dist/web.
import fs from 'node:fs';
import path from 'node:path';
import { build, mergeConfig } from 'vite';
import { webConfig } from './web-config.mjs';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
export const source = (file) => path.join(root, 'web', file);

const config = (overrides) =>
  mergeConfig(webConfig(), mergeConfig({ build: { emptyOutDir: false } }, overrides));

/** Inlines the worker's code as a string, because no way to name its file suits every bundler and origin. */
async function inlineWorker() {
  const rolldownOptions = { input: source('execution/worker.ts'), output: { format: 'iife' } };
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
    const dedented = /\/web\/(?:embed\/view|theme)\//.test(id) ? code.replace(/\n +/g, '\n') : code;
    return dedented.replace(/\bcss`([^`]*)`/g, (_, rules) => `css\`${squeezeCss(rules)}\``);
  },
};

/** Gives a function that builds the widget with further options. */
export async function widgetBuilder() {
  const common = {
    plugins: [await inlineWorker(), squeezeTemplates],
    build: {
      rolldownOptions: {
        // The widget writes playground links and never reads one, so it needs none of their schema.
        // LitElement is needed only by the parts that load later.
        treeshake: {
          moduleSideEffects: (id) =>
            !/saved-pen|schema.limits|node_modules.(?:zod|lit.index|lit-element|@lit.reactive)/.test(id),
        },
      },
    },
  };
  return (options) => build(config(mergeConfig(common, { build: options })));
}

export async function buildWidget() {
  const buildWith = await widgetBuilder();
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
  fs.writeFileSync(path.join(dist, 'widget-files.json'), JSON.stringify([...chunks, 'notices.txt']));
}
