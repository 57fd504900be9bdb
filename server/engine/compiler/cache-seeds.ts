import os from 'node:os';
import path from 'node:path';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import { renameWhenFree } from '../../support/busy-files.ts';
import { readCompilerRun } from './compiler-run.ts';
import { OWN_BUILD_LIMITS, type Builder } from '../toolchain/builder.ts';
import type { Toolchain } from '../toolchain/toolchain.ts';
import { invocationFor, libraryFor } from './command-line.ts';
import { plainCompilation, type Compilation } from './compilation.ts';
import { EMPTY_GRAPH } from './module-graph.ts';
import { runOnce, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

/** Gives the folders whose contents a compile wants in its global cache, so as not to make them itself. */
export type CacheSeeds = (
  compilation: Pick<Compilation, 'usesCImport' | 'usesAllOfStd' | 'graph'>,
) => Promise<string[]>;

export function createCacheSeeds(
  { store, signal }: Builder,
  toolchain: Toolchain,
  sandbox: SandboxOptions,
): CacheSeeds {
  /** Keeps `folders` of the global cache that `compilation` leaves. */
  const seed = (
    name: string,
    progress: string,
    compilation: Compilation,
    folders: string[],
  ): Promise<string> =>
    store({
      name,
      progress,
      // What Zig builds for the host depends on the host, and not on our library.
      inputs: compilation.libc
        ? [toolchain.zig.executable, os.release(), os.cpus()[0]?.model]
        : [libraryFor(compilation, toolchain)],
      async build(out, scratch) {
        const workspace = new Workspace(scratch);
        const { command, generated } = invocationFor(
          compilation,
          toolchain,
          await toolchain.linkInputs({ ...compilation, links: false }),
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
        const { exit, stderr, reply } = readCompilerRun(finished, workspace, undefined);
        const errors = reply?.errors;
        if (errors?.length !== 0)
          throw new Error(`Zig failed while ${progress}: ${JSON.stringify({ exit, stderr, errors })}`);
        for (const folder of folders)
          await renameWhenFree(path.join(workspace.globalCache, folder), path.join(out, folder));
      },
    });

  const fileOf = (name: string, text: string): Files => new Map([[name, utf8Encode(text)]]);
  const main = plainCompilation(fileOf(ROOT_FILE, 'pub fn main() void {}'), { emit: false });
  const module = { name: 'root', root: 'empty.h', imports: [], flags: [], cSources: [] };
  const header = plainCompilation(fileOf(module.root, ''), {
    emit: false,
    libc: true,
    graph: { ...EMPTY_GRAPH, kind: 'translate-c', modules: [module] },
  });
  return ({ usesCImport, usesAllOfStd, graph }) =>
    Promise.all([
      seed(
        usesAllOfStd ? 'parsed-std' : 'parsed-lean-std',
        "parsing Zig's library",
        { ...main, usesAllOfStd },
        ['z'],
      ),
      ...(toolchain.zig.buildsCTranslator && (graph?.kind === 'translate-c' || usesCImport)
        ? [seed('translate-c', 'building the C translator', header, ['b', 'h', 'o'])]
        : []),
    ]);
}
