import type { ForkOptions } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { DIST_DIR, PACKAGE_ROOT } from '../../support/package.ts';

/** Wasm reserves far more address space than it uses, and an executor serves many runs. */
const UNLIMITED = String(2n ** 64n - 1n);

/** Node, its libraries, and the parts of it that distributions keep in files of their own. */
function nodeFiles(): string[] {
  const mapped = fs.readFileSync('/proc/self/maps', 'utf8').match(/\/.*\.so(?:\.\d+)*$/gm) ?? [];
  const parts = ['/usr/share/nodejs', '/usr/lib/node_modules', '/usr/share/icu'];
  return [process.execPath, '/etc/ld.so.cache', '/proc/self/stat', ...new Set(mapped), ...parts];
}

function ownCode(): string[] {
  const manifest = path.join(PACKAGE_ROOT, 'package.json');
  const searched = createRequire(manifest).resolve.paths('any') ?? [];
  return [manifest, DIST_DIR, ...searched.filter((dir) => path.basename(dir) === 'node_modules')];
}

/** Has `fork` start Node under the launcher: it reads only code, writes no file and starts no process. */
export function confinedNode(launcher: string): ForkOptions {
  const readable = [...nodeFiles(), ...ownCode()].filter((entry) => fs.existsSync(entry));
  const paths = [...readable.flatMap((entry) => ['r', entry]), 'w', '/dev/null'];
  return {
    execPath: launcher,
    execArgv: ['executor', UNLIMITED, UNLIMITED, '0', ...paths, '--', process.execPath],
    // Node would not start if it were denied the system's OpenSSL configuration.
    env: { OPENSSL_CONF: '/dev/null' },
    cwd: '/',
  };
}
