import fs from 'node:fs/promises';
import path from 'node:path';
import type { Optimize } from '../../../common/schema/program.ts';
import { checkErrorList, OPTIMIZER_EDITS, OPTIMIZER_FLAGS, prepareForOptimizer } from './shrink-prebuilt.ts';
import { TARGET, ZIG_VERSION } from '../../../zig-runtime/zig/version.ts';
import type { Builder } from './own-builds.ts';
import { RUNTIME_SOURCES } from './patched-library.ts';

const PREBUILT_ROOT = path.join(RUNTIME_SOURCES, 'prebuilt-root.zig');
const PREBUILT_OBJECT = 'prebuilt.o';

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** The folder of libc.a and its start-up object, if libc is wanted. */
  libcDir: string | undefined;
}

/** Zig builds these for its own link and leaves them in its cache, from where we take them. */
function systemLibraries({ store, run }: Builder, libc: boolean): Promise<string> {
  return store({
    name: libc ? 'libc' : 'compiler-rt',
    inputs: [ZIG_VERSION],
    progress: libc ? 'building libc, which takes about a minute' : "building Zig's compiler runtime",
    async build(out, scratch) {
      const source = path.join(scratch, 'empty.zig');
      await fs.writeFile(source, 'pub fn main() void {}');
      const cache = await run(
        ['build-exe', source, ...TARGET, '-OReleaseSmall', ...(libc ? ['-lc'] : [])],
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

/** Returns a function that builds each kind's inputs on first use. `libDir` is the patched library. */
export async function createLinkInputs(
  builder: Builder,
  libDir: string,
): Promise<(optimize: Optimize, libc: boolean) => Promise<LinkInputs>> {
  const inputs = [
    libDir,
    await fs.readFile(PREBUILT_ROOT, 'utf8'),
    OPTIMIZER_EDITS.map(String),
    OPTIMIZER_FLAGS,
  ];

  async function buildPrebuilt(
    optimize: Optimize,
    libc: boolean,
    object: string,
    scratch: string,
  ): Promise<unknown> {
    const flags = [
      ...TARGET,
      `-O${optimize}`,
      '-fno-ubsan-rt',
      '--zig-lib-dir',
      libDir,
      ...(libc ? ['-lc'] : []),
    ];
    const build = (...outputs: string[]): Promise<unknown> =>
      builder.run(['build-obj', PREBUILT_ROOT, ...flags, ...outputs], scratch);
    if (optimize !== 'Debug') return build(`-femit-bin=${object}`);

    const irFile = path.join(scratch, 'prebuilt.ll');
    await build('-fno-emit-bin', `-femit-llvm-ir=${irFile}`);
    const ir = await fs.readFile(irFile, 'utf8');
    checkErrorList(ir, await fs.readFile(path.join(libDir, 'std/zigpen/errors.zig'), 'utf8'));
    await fs.writeFile(irFile, prepareForOptimizer(ir, libDir));
    return builder.run(['clang', ...OPTIMIZER_FLAGS, '-c', irFile, '-o', object], scratch);
  }

  return async (optimize, libc) => {
    const [prebuilt, system] = await Promise.all([
      builder.store({
        name: `prebuilt-${optimize}${libc ? '-libc' : ''}`,
        inputs,
        progress: `building the runtime for ${optimize}${libc ? ' with libc' : ''}`,
        build: (out, scratch) => buildPrebuilt(optimize, libc, path.join(out, PREBUILT_OBJECT), scratch),
      }),
      systemLibraries(builder, libc),
    ]);
    return {
      objects: [path.join(prebuilt, PREBUILT_OBJECT), path.join(system, 'libcompiler_rt.a')],
      libcDir: libc ? system : undefined,
    };
  };
}
