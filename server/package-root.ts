import path from 'node:path';

const parent = path.dirname(import.meta.dirname);

/** The folder of package.json, whether this file runs from source (in tests) or from dist/. */
export const PACKAGE_ROOT = import.meta.filename.endsWith('.ts') ? parent : path.dirname(parent);

export const DIST_DIR = path.join(PACKAGE_ROOT, 'dist');
