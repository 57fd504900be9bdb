import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { postLink, type LinkOptions } from '../../zig-runtime/link/post-link.ts';

/** Builds `source` with the stock compiler, as a module that imports nothing. */
export function buildFreestanding(source: string, flags: string[]) {
  const { executable, libDir } = locateZig();
  const sourceDir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-test-')));
  fs.writeFileSync(path.join(sourceDir, 'main.zig'), source);
  const bare = ['-fno-entry', '-rdynamic', '-fno-compiler-rt', '-fno-ubsan-rt'];
  const folders = ['--zig-lib-dir', libDir, '--global-cache-dir', 'cache', '--cache-dir', 'cache'];
  execFileSync(executable, ['build-exe', 'main.zig', ...bare, ...flags, ...folders], { cwd: sourceDir });
  const wasm = new Uint8Array(fs.readFileSync(path.join(sourceDir, 'main.wasm')));
  fs.rmSync(sourceDir, { recursive: true });
  return { wasm, sourceDir };
}

export function linkBare(wasm: Uint8Array, options: Partial<LinkOptions>) {
  const { libDir, returnError } = locateZig();
  const defaults = {
    sourceDir: '',
    libraryDirs: [libDir],
    libraryLines: () => [],
    files: new Map(),
    returnError,
  };
  return postLink(wasm, {
    ...defaults,
    insertions: new Map(),
    notices: [],
    handlers: null,
    optimized: false,
    ...options,
  });
}
