import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { folderWith } from './cli.ts';

/**
 * A cache folder for one test, with no release in it. It has copies of the built parts that do not depend on where
 * Zig is installed. Each is named by a hash of its sources, so an engine whose sources differ still builds its own.
 */
export function cacheWithTools(): string {
  const cacheDir = folderWith();
  const built = path.join(DEFAULT_CACHE_DIR, 'toolchain');
  for (const name of fs.existsSync(built) ? fs.readdirSync(built) : []) {
    if (/^0\.16\.0-(?:launcher|syntax-tool|compiler-rt)/.test(name))
      fs.cpSync(path.join(built, name), path.join(cacheDir, 'toolchain', name), { recursive: true });
  }
  return cacheDir;
}
