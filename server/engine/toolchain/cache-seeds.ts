// Folders whose contents a compile wants in its global cache, so as not to make them itself.
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { renameWhenFree } from '../../support/busy-files.ts';
import type { Builder } from './builder.ts';
import type { Recipe } from './store.ts';

/** Keeps `folders` of the global cache that Zig leaves after `command` on an empty `file`. */
const seed = (
  { zig, store }: Builder,
  recipe: Omit<Recipe, 'build'>,
  {
    command,
    file,
    folders,
    libDir = zig.libDir,
  }: { command: string[]; file: string; folders: string[]; libDir?: string },
): Promise<string> =>
  store({
    ...recipe,
    async build(out, scratch, run) {
      await fs.writeFile(path.join(scratch, file), '');
      // Zig keys what it builds for the host by what it can find out about it, so it must see as little as a compile.
      const readable = [zig.executable, zig.libDir, libDir];
      const cache = await run([...command, '-target', 'wasm32-wasi', path.join(scratch, file)], { readable });
      for (const folder of folders) await renameWhenFree(path.join(cache, folder), path.join(out, folder));
    },
  });

export const parsedLibrary = (builder: Builder, name: string, libDir: string): Promise<string> =>
  seed(
    builder,
    { name: `parsed-${name}`, inputs: [libDir], progress: "parsing Zig's library" },
    {
      command: ['build-obj', '-fno-emit-bin', '--zig-lib-dir', libDir],
      file: 'empty.zig',
      folders: ['z'],
      libDir,
    },
  );

/** What Zig builds for the host depends on the host, and not on our library. */
export const cTranslator = (builder: Builder): Promise<string> =>
  seed(
    builder,
    {
      name: 'c-translator',
      inputs: [builder.zig.executable, os.release(), os.cpus()[0]?.model],
      progress: 'building the C translator',
    },
    { command: ['translate-c'], file: 'empty.h', folders: ['b', 'h', 'o'] },
  );
