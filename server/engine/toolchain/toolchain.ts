import { LIMITS } from '../../../common/schema/limits.ts';
import { RARELY_USED } from '../../../releases/shared/rarely-used.ts';
import { SCRIPT_FUNCTIONS } from '../../../releases/shared/script-functions.ts';
import { fingerprintOf } from '../../support/package.ts';
import { withoutRareFiles } from './lean-library.ts';
import type { Zig } from './locate-zig.ts';
import { buildProgram, type Builder } from './builder.ts';
import { libraryChanges, ownSources, writeOverlay, type Sources } from './patched-library.ts';
import type { Optimize } from '../../../common/schema/program.ts';
import { cTranslator, parsedLibrary } from './cache-seeds.ts';
import { prebuiltObjects, scriptObject } from './prebuilt-objects.ts';
import { compilerRuntime, libcArchive, libcExtras, libcHeaders, libcInZig } from './system-libraries.ts';
import type { WasmTarget } from './wasm-target.ts';

export interface CompileKind extends WasmTarget {
  optimize: Optimize;
  /** False for a check or a library, which links nothing. */
  links: boolean;
  isBuildScript: boolean;
  usesAllOfStd: boolean;
  translatesC: boolean;
}

/** What is built once for all compiles of a kind. */
export interface Supplies {
  /** Objects and archives to link. */
  objects: string[];
  /** If libc is wanted: the folder of libc.a and its start-up object, and those of its headers. */
  libc: { dir: string; headers: [string, string] } | undefined;
  /** Folders whose contents go into the compiler's global cache. */
  seeds: string[];
}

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
  supplies(kind: CompileKind): Promise<Supplies>;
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
    buildProgram(builder, 'syntax-tool', await ownSources(zig, 'syntax'), [
      ...freestanding,
      `--max-memory=${2 * LIMITS.runMemoryBytes}`,
    ]);
  let built: string | undefined;

  async function supplies(kind: CompileKind): Promise<Supplies> {
    const target = { usize: kind.usize, threads: kind.threads && kind.links, libc: kind.libc };
    const objects = kind.links
      ? [
          prebuiltObjects(builder, libDir, kind.optimize, target),
          kind.isBuildScript ? scriptObject(builder, libDir, target) : [],
          kind.libc ? libcExtras(builder, target) : [],
          libcInZig(builder, libDir, target),
          compilerRuntime(builder, target),
        ]
      : [];
    const seeds = [
      kind.usesAllOfStd
        ? parsedLibrary(builder, 'std', libDir)
        : parsedLibrary(builder, 'lean-std', leanLibDir),
      ...(kind.translatesC && zig.buildsCTranslator ? [cTranslator(builder)] : []),
    ];
    const [linked, seeded, libc] = await Promise.all([
      Promise.all(objects),
      Promise.all(seeds),
      kind.libc && Promise.all([libcArchive(builder, target), libcHeaders(builder)]),
    ]);
    return {
      objects: linked.flat(),
      seeds: seeded,
      libc: libc ? { dir: libc[0], headers: libc[1] } : undefined,
    };
  }

  return {
    zig,
    libDir,
    leanLibDir,
    syntaxTool: async () => (built ??= await syntaxTool()),
    supplies,
  };
}
