import fs from 'node:fs';
import path from 'node:path';

const above = path.resolve(import.meta.dirname, '../..');

/** The folder of package.json, whether this file runs from source (in tests) or from dist/. */
export const PACKAGE_ROOT = import.meta.filename.endsWith('.ts') ? above : path.dirname(above);

export const DIST_DIR = path.join(PACKAGE_ROOT, 'dist');

export const VERSION: string = JSON.parse(
  fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8'),
).version;
