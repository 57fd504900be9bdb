import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { DIST_DIR } from '../support/package.ts';

/** The code that decides what a program compiles to, and what is said of it. */
const FOLDERS = ['common', 'releases', 'zig-runtime', 'server/engine', 'server/source'];

/** A digest of that code: the same on every machine that has this release. */
export async function buildFingerprint(): Promise<string> {
  const hash = createHash('sha256');
  for (const folder of FOLDERS) {
    const dir = path.join(DIST_DIR, folder);
    const names = (await fs.readdir(dir, { recursive: true }))
      .filter((name) => /\.(js|zig)$/.test(name))
      .sort();
    for (const bytes of await Promise.all(names.map((name) => fs.readFile(path.join(dir, name)))))
      hash.update(bytes);
  }
  return hash.digest('hex').slice(0, 16);
}
