import fs from 'node:fs';
import path from 'node:path';

const here = import.meta.filename;
const isBuilt = !here.endsWith('.ts');

/** The folder of package.json, whether this code runs from source (in tests) or from dist/. */
export const PACKAGE_ROOT = isBuilt
  ? path.resolve(here.slice(0, here.lastIndexOf(`${path.sep}dist${path.sep}`) + 1))
  : path.resolve(import.meta.dirname, '../..');

export const DIST_DIR = path.join(PACKAGE_ROOT, 'dist');

/** A folder of our Zig sources, which the build copies to the same places in dist/. */
export const zigSourceDir = (folder: string): string => path.join(isBuilt ? DIST_DIR : PACKAGE_ROOT, folder);

/**
 * The build's digest of the code that decides what a program compiles to, or of the code that patches Zig's
 * library. It is the same on every machine.
 */
export const fingerprintOf = (code: 'compiles' | 'patching'): string =>
  JSON.parse(fs.readFileSync(path.join(DIST_DIR, 'fingerprints.json'), 'utf8'))[code];

export const VERSION: string = JSON.parse(
  fs.readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8'),
).version;
