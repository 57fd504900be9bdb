import fs from 'node:fs/promises';
import path from 'node:path';
import type { Optimize } from '../../../common/schema/program.ts';
import { machineFlags, targetFlags, targetSuffix, targetTriple, type WasmTarget } from './wasm-target.ts';
import type { Builder } from './builder.ts';
import { ownSources } from './patched-library.ts';
import { checkErrorList, OPTIMIZER_FLAGS, prepareForOptimizer } from './shrink-prebuilt.ts';

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** The folder of libc.a and its start-up object, if libc is wanted. */
  libcDir: string | undefined;
}

/** Zig builds these for its own link and leaves them in its cache, from where we take them. */
function systemLibraries({ store, run }: Builder, target: WasmTarget): Promise<string> {
  const { libc } = target;
  return store({
    name: libc ? `libc${targetSuffix({ ...target, libc: false })}` : `compiler-rt${targetSuffix(target)}`,
    inputs: [],
    progress: libc ? 'building libc, which takes about a minute' : "building Zig's compiler runtime",
    async build(out, scratch) {
      const source = path.join(scratch, 'empty.zig');
      await fs.writeFile(source, 'pub fn main() void {}');
      const cache = await run(
        ['build-exe', source, ...machineFlags(target), '-OReleaseSmall', ...(libc ? ['-lc'] : [])],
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

/** None for a release that has no prebuilt object. */
async function prebuiltObjects(
  builder: Builder,
  libDir: string,
  optimize: Optimize,
  target: WasmTarget,
): Promise<string[]> {
  const { libc } = target;
  const { zig, store, run } = builder;
  if (!zig.prebuilt) return [];
  const { irEdits } = zig.prebuilt;
  const flags = [
    ...targetFlags(target),
    `-O${optimize}`,
    ...zig.flags.withoutC,
    '--zig-lib-dir',
    libDir,
    ...(libc ? ['-lc'] : []),
  ];
  const entry = await store({
    name: `prebuilt-${optimize}${targetSuffix(target)}`,
    inputs: [libDir, irEdits.map(String), OPTIMIZER_FLAGS],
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
        ['clang', `--target=${targetTriple(target)}`, ...OPTIMIZER_FLAGS, '-c', irFile, '-o', object],
        scratch,
      );
    },
  });
  return [path.join(entry, 'prebuilt.o')];
}

/** Builds them on first use. `libDir` is the patched library. */
export async function linkInputs(
  builder: Builder,
  libDir: string,
  optimize: Optimize,
  target: WasmTarget,
): Promise<LinkInputs> {
  const [prebuilt, system] = await Promise.all([
    prebuiltObjects(builder, libDir, optimize, target),
    systemLibraries(builder, target),
  ]);
  return {
    objects: [...prebuilt, path.join(system, 'libcompiler_rt.a')],
    libcDir: target.libc ? system : undefined,
  };
}
