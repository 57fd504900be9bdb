import fs from 'node:fs/promises';
import path from 'node:path';
import type { Optimize } from '../../../common/schema/program.ts';
import type { Patch } from '../../../releases/patch.ts';
import { machineFlags, targetFlags, targetSuffix, targetTriple, type WasmTarget } from './wasm-target.ts';
import type { Builder } from './builder.ts';
import type { Zig } from './locate-zig.ts';
import { patchText } from './patch-file.ts';
import { ownSources, writeOverlay } from './patched-library.ts';
import { checkErrorList, prepareForOptimizer } from './shrink-prebuilt.ts';

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** The folder of libc.a and its start-up object, if libc is wanted. */
  libcDir: string | undefined;
}

async function overlayWith({ libDir }: Zig, patches: Patch[], scratch: string): Promise<string> {
  const changes = new Map<string, string>();
  for (const patch of patches) {
    const text = changes.get(patch.file) ?? (await fs.readFile(path.join(libDir, patch.file), 'utf8'));
    changes.set(patch.file, patchText(text, patch));
  }
  const overlay = path.join(scratch, 'library');
  await writeOverlay(libDir, overlay, [...changes]);
  return overlay;
}

/** Zig builds these for its own link and leaves them in its cache, from where we take them. */
function systemLibraries({ zig, store, run }: Builder, target: WasmTarget): Promise<string> {
  const { libc } = target;
  const patches = (target.usize === 64 && zig.wideRuntimePatches) || [];
  return store({
    name: libc ? `libc${targetSuffix({ ...target, libc: false })}` : `compiler-rt${targetSuffix(target)}`,
    inputs: patches,
    progress: libc ? 'building libc, which takes about a minute' : "building Zig's compiler runtime",
    async build(out, scratch) {
      const source = path.join(scratch, 'empty.zig');
      await fs.writeFile(source, 'pub fn main() void {}');
      const library = patches.length > 0 ? ['--zig-lib-dir', await overlayWith(zig, patches, scratch)] : [];
      const cache = await run(
        [
          'build-exe',
          source,
          ...machineFlags(target),
          '-OReleaseSmall',
          ...library,
          ...(libc ? ['-lc'] : []),
        ],
        scratch,
      );
      for (const file of await fs.readdir(cache, { recursive: true })) {
        const name = path.basename(file);
        if (/\.a$|^crt1-command\.o$/.test(name))
          await fs.copyFile(path.join(cache, file), path.join(out, name));
      }
    },
  });
}

async function prebuiltObjects(
  builder: Builder,
  libDir: string,
  optimize: Optimize,
  target: WasmTarget,
): Promise<string[]> {
  const { libc } = target;
  const { zig, store, run } = builder;
  const { irEdits, clangFlags } = zig.prebuilt;
  const flags = [
    ...targetFlags(target),
    `-O${optimize}`,
    '--zig-lib-dir',
    libDir,
    ...(libc ? ['-lc', ...zig.flags.prebuiltForC] : zig.flags.withoutC),
  ];
  const entry = await store({
    name: `prebuilt-${optimize}${targetSuffix(target)}`,
    inputs: [flags, irEdits.map(String), clangFlags],
    progress: `building the runtime for ${optimize}${targetSuffix(target).replaceAll('-', ', ')}`,
    async build(out, scratch) {
      const [object, irFile] = [path.join(out, 'prebuilt.o'), path.join(scratch, 'prebuilt.ll')];
      const command = ['build-obj', path.join(libDir, 'roots/prebuilt-root.zig'), ...flags];
      if (optimize !== 'Debug') return run([...command, `-femit-bin=${object}`], scratch);

      await run([...command, '-fno-emit-bin', `-femit-llvm-ir=${irFile}`], scratch);
      const ir = await fs.readFile(irFile, 'utf8');
      checkErrorList(ir, (await ownSources(zig, 'zigpen')).map(([, text]) => text).join(''));
      await fs.writeFile(irFile, prepareForOptimizer(ir, irEdits, libDir));
      return run(
        ['clang', `--target=${targetTriple(target)}`, ...clangFlags, '-c', irFile, '-o', object],
        scratch,
      );
    },
  });
  return [path.join(entry, 'prebuilt.o')];
}

/** With safety checks, so that `free` still refuses a pointer that `malloc` did not give. */
async function libcInZig(
  { zig, store, run }: Builder,
  libDir: string,
  target: WasmTarget,
): Promise<string[]> {
  if (!target.libc || !zig.libcRoot) return [];
  const flags = [
    ...[...targetFlags(target), '-OReleaseSafe', '-fstrip', '-fno-builtin', '-lc', ...zig.flags.withoutC],
    ...['--zig-lib-dir', libDir, path.join(libDir, zig.libcRoot)],
  ];
  const entry = await store({
    name: `zigc${targetSuffix(target)}`,
    inputs: flags,
    progress: "building Zig's part of libc",
    build: (out, scratch) => run(['build-obj', ...flags, `-femit-bin=${path.join(out, 'zigc.o')}`], scratch),
  });
  return [path.join(entry, 'zigc.o')];
}

/** Builds them on first use. `libDir` is the patched library. */
export async function linkInputs(
  builder: Builder,
  libDir: string,
  optimize: Optimize,
  target: WasmTarget,
): Promise<LinkInputs> {
  const [prebuilt, zigc, system] = await Promise.all([
    prebuiltObjects(builder, libDir, optimize, target),
    libcInZig(builder, libDir, target),
    systemLibraries(builder, target),
  ]);
  return {
    objects: [...prebuilt, ...zigc, path.join(system, 'libcompiler_rt.a')],
    libcDir: target.libc ? system : undefined,
  };
}
