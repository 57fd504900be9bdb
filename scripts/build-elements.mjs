// Builds the widget for users' own bundlers, in dist/elements, and its manifest.
import fs from 'node:fs';
import path from 'node:path';
import { source, widgetBuilder } from './build-widget.mjs';
import { elementsManifest } from './elements-manifest.mjs';

const dist = path.resolve(import.meta.dirname, '../dist');
const buildWith = await widgetBuilder();

await buildWith({
  outDir: path.join(dist, 'elements'),
  lib: { entry: { index: source('embed/elements.ts') }, formats: ['es'] },
  // Lit's build for Node lets a server-rendered app import the elements.
  rolldownOptions: { external: /^lit(?:\/|$)/ },
});
const elements = ['widget-element', 'zig-snippet', 'zig-compare'].map((name) => source(`embed/${name}.ts`));
fs.writeFileSync(path.join(dist, 'custom-elements.json'), elementsManifest(elements));
