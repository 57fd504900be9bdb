import { LIMITS } from '../../../common/schema/limits.ts';
import { RARELY_USED } from '../../../releases/shared/rarely-used.ts';
import { SCRIPT_FUNCTIONS } from '../../../releases/shared/script-functions.ts';
import { fingerprintOf } from '../../support/package.ts';
import { withoutRareFiles } from './lean-library.ts';
import { linkInputs, type LinkInputs, type ProgramKind } from './link-inputs.ts';
import type { Zig } from './locate-zig.ts';
import type { Builder } from './builder.ts';
import { libraryChanges, ownSources, writeOverlay, type Sources } from './patched-library.ts';

/** Zig, and what we build with it for programs to use. */
export interface Toolchain {
  zig: Zig;
  /** The patched library, which programs are compiled against. */
  libDir: string;
  /** The same without its rarely used files, which compiles try first. */
  leanLibDir: string;
  /** Builds it on first use. */
  syntaxTool(): Promise<string>;
  /** Builds them on first use. */
  linkInputs(kind: ProgramKind): Promise<LinkInputs>;
}

export async function prepareToolchain(builder: Builder): Promise<Toolchain> {
  const { zig, store } = builder;
  const { patches, prebuilt } = zig;
  const sources = await Promise.all(['zigpen', ''].map((part) => ownSources(zig, part)));
  const progress = "adding traces to Zig's library";
  let patched: Promise<Sources> | undefined;
  const changes = (): Promise<Sources> => (patched ??= libraryChanges(zig));
  const libDir = await store({
    name: 'library',
    inputs: [zig.libDir, patches, prebuilt?.functions, SCRIPT_FUNCTIONS, sources, fingerprintOf('patching')],
    progress,
    build: async (out) => writeOverlay(zig.libDir, out, await changes()),
  });
  const leanLibDir = await store({
    name: 'lean-library',
    inputs: [libDir, RARELY_USED.source],
    progress,
    build: async (out) => writeOverlay(zig.libDir, out, await withoutRareFiles(zig.libDir, await changes())),
  });
  const freestanding = ['-target', 'wasm32-freestanding', '-fno-entry', '-rdynamic'];
  const syntaxTool = async (): Promise<string> =>
    builder.program('syntax-tool', await ownSources(zig, 'syntax'), [
      ...freestanding,
      `--max-memory=${2 * LIMITS.runMemoryBytes}`,
    ]);
  let built: string | undefined;
  return {
    zig,
    libDir,
    leanLibDir,
    syntaxTool: async () => (built ??= await syntaxTool()),
    linkInputs: (kind) => linkInputs(builder, libDir, kind),
  };
}
