import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/program-files.ts';
import { readOutcome } from './outcome.ts';
import { OWN_BUILD_LIMITS, type Builder } from '../toolchain/builder.ts';
import type { Toolchain } from '../toolchain/toolchain.ts';
import { invocationFor } from './command-line.ts';
import { plainCompilation, type Compilation } from './compilation.ts';
import { runOnce, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

/** Gives the folders whose contents a compile wants in its global cache, so as not to make them itself. */
export type CacheSeeds = (compilation: Pick<Compilation, 'usesCImport'>) => Promise<string[]>;

export function createCacheSeeds(
  { store, signal }: Builder,
  toolchain: Toolchain,
  sandbox: SandboxOptions,
): CacheSeeds {
  /** Keeps `folders` of the global cache that checking `source` leaves. */
  const seed = (
    name: string,
    progress: string,
    source: string,
    libc: boolean,
    folders: string[],
  ): Promise<string> =>
    store({
      name,
      progress,
      // What Zig builds for the host depends on the host, and not on our library.
      inputs: libc ? [toolchain.zig.executable, os.release(), os.cpus()[0]?.model] : [toolchain.libDir],
      async build(out, scratch) {
        const workspace = new Workspace(scratch);
        const compilation = plainCompilation(new Map([[ROOT_FILE, utf8Encode(source)]]), {
          emit: false,
          libc,
        });
        const { command, generated } = invocationFor(
          compilation,
          toolchain,
          await toolchain.linkInputs(compilation),
        );
        workspace.write(compilation.files);
        workspace.write(generated, workspace.dir);
        const generous = {
          ...sandbox,
          // Here Zig runs what it builds, which a user's compile may not.
          readable: [...sandbox.readable, workspace.dir],
          ...OWN_BUILD_LIMITS,
        };
        const finished = await runOnce(generous, workspace, command, signal);
        signal.throwIfAborted();
        const { exit, stderr, reply } = readOutcome(finished, workspace, undefined);
        const errors = reply?.errors;
        if (errors?.length !== 0)
          throw new Error(`Zig failed while ${progress}: ${JSON.stringify({ exit, stderr, errors })}`);
        for (const folder of folders)
          await fs.rename(path.join(workspace.globalCache, folder), path.join(out, folder));
      },
    });

  const MAIN = 'pub fn main() void {}';
  const C_IMPORT = `${MAIN} comptime { _ = @cImport(@cInclude("stddef.h")); }`;
  return ({ usesCImport }) =>
    Promise.all([
      seed('parsed-std', "parsing Zig's library", MAIN, false, ['z']),
      ...(usesCImport && toolchain.zig.buildsCTranslator
        ? [seed('translate-c', 'building the C translator', C_IMPORT, true, ['b', 'h', 'o'])]
        : []),
    ]);
}
