import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { LIMITS } from '../../../zig-runtime/limits.ts';
import type { Optimize } from '../../../zig-runtime/schema/program.ts';
import {
  checkErrorList,
  OPTIMIZER_EDITS,
  OPTIMIZER_FLAGS,
  prepareForOptimizer,
} from '../../../zig-runtime/zig/shrink-prebuilt.ts';
import { ZIG_VERSION } from '../../../zig-runtime/zig/version.ts';
import { locateZig, type Zig } from './locate-zig.ts';
import { libraryChanges, readZigFiles, RUNTIME_SOURCES, writeOverlay } from './patched-library.ts';
import { digestOf, type Store } from './store.ts';

export const TARGET = ['-target', 'wasm32-wasi'];

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** The folder of libc.a and its start-up object, if libc is wanted. */
  libcDir: string | undefined;
}

/** Zig, and all that we build from our own sources with it. Nothing here sees submitted code. */
export interface Toolchain {
  zig: Zig;
  /** The patched library, which programs are compiled against. */
  libDir: string;
  /** Linux only. */
  launcher: string | undefined;
  syntaxTool: string;
  /** Builds them on first use. */
  linkInputs(optimize: Optimize, libc: boolean): Promise<LinkInputs>;
}

export async function prepareToolchain(store: Store): Promise<Toolchain> {
  const zig = locateZig();

  async function run(args: string[], scratch: string, libDir = zig.libDir): Promise<void> {
    const cache = path.join(scratch, 'cache');
    const env = {
      ...process.env,
      ZIG_LIB_DIR: libDir,
      ZIG_GLOBAL_CACHE_DIR: cache,
      ZIG_LOCAL_CACHE_DIR: cache,
    };
    await promisify(execFile)(zig.executable, args, { cwd: scratch, env });
  }

  /** Builds `dir`/main.zig into one file. */
  async function program(name: string, dir: string, flags: string[]): Promise<string> {
    const entry = await store({
      name,
      inputs: [ZIG_VERSION, flags, await readZigFiles(dir)],
      progress: `building the ${name.replace('-', ' ')}`,
      build: (out, scratch) =>
        run(
          [
            'build-exe',
            path.join(dir, 'main.zig'),
            '-OReleaseSmall',
            ...flags,
            `-femit-bin=${path.join(out, name)}`,
          ],
          scratch,
        ),
    });
    return path.join(entry, name);
  }

  /** Zig builds these for its own link and leaves them in its cache, from where we take them. */
  const systemLibraries = (libc: boolean): Promise<string> =>
    store({
      name: libc ? 'libc' : 'compiler-rt',
      inputs: [ZIG_VERSION],
      progress: libc ? 'building libc, which takes about a minute' : "building Zig's compiler runtime",
      async build(out, scratch) {
        await fs.writeFile(path.join(scratch, 'empty.zig'), 'pub fn main() void {}');
        await run(['build-exe', 'empty.zig', ...TARGET, '-OReleaseSmall', ...(libc ? ['-lc'] : [])], scratch);
        const outputs = path.join(scratch, 'cache', 'o');
        for (const file of await fs.readdir(outputs, { recursive: true })) {
          const name = path.basename(file);
          if (/\.a$|^crt1-command\.o$/.test(name))
            await fs.copyFile(path.join(outputs, file), path.join(out, name));
        }
      },
    });

  const changes = await libraryChanges(zig.libDir);
  const prebuiltRoot = path.join(RUNTIME_SOURCES, 'prebuilt-root.zig');
  const digest = digestOf(ZIG_VERSION, changes, await fs.readFile(prebuiltRoot, 'utf8'));
  const nativeTarget = `${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux`;
  const [libDir, launcher, syntaxTool] = await Promise.all([
    store({
      name: 'library',
      inputs: [digest, zig.libDir],
      progress: "adding traces to Zig's library",
      build: (out) => writeOverlay(zig.libDir, out, changes),
    }),
    process.platform === 'linux'
      ? program('launcher', path.join(import.meta.dirname, '../launcher'), [
          '-target',
          nativeTarget,
          '-fsingle-threaded',
        ])
      : undefined,
    program('syntax-tool', path.join(RUNTIME_SOURCES, 'syntax'), [
      ...['-target', 'wasm32-freestanding', '-fno-entry', '-rdynamic'],
      `--max-memory=${2 * LIMITS.runMemoryBytes}`,
    ]),
  ]);

  async function buildPrebuilt(
    optimize: Optimize,
    libc: boolean,
    object: string,
    scratch: string,
  ): Promise<void> {
    const build = [
      'build-obj',
      prebuiltRoot,
      ...TARGET,
      `-O${optimize}`,
      '-fno-ubsan-rt',
      ...(libc ? ['-lc'] : []),
    ];
    if (optimize !== 'Debug') return run([...build, `-femit-bin=${object}`], scratch, libDir);
    const irFile = path.join(scratch, 'prebuilt.ll');
    await run([...build, '-fno-emit-bin', `-femit-llvm-ir=${irFile}`], scratch, libDir);
    const ir = await fs.readFile(irFile, 'utf8');
    checkErrorList(ir, await fs.readFile(path.join(libDir, 'std/zigpen/errors.zig'), 'utf8'));
    await fs.writeFile(irFile, prepareForOptimizer(ir, libDir));
    await run(['clang', ...OPTIMIZER_FLAGS, '-c', irFile, '-o', object], scratch);
  }

  async function linkInputs(optimize: Optimize, libc: boolean): Promise<LinkInputs> {
    const [prebuilt, system] = await Promise.all([
      store({
        name: `prebuilt-${optimize}${libc ? '-libc' : ''}`,
        inputs: [libDir, OPTIMIZER_EDITS.map(String), OPTIMIZER_FLAGS],
        progress: `building the runtime for ${optimize}${libc ? ' with libc' : ''}`,
        build: (out, scratch) => buildPrebuilt(optimize, libc, path.join(out, 'prebuilt.o'), scratch),
      }),
      systemLibraries(libc),
    ]);
    return {
      objects: [path.join(prebuilt, 'prebuilt.o'), path.join(system, 'libcompiler_rt.a')],
      libcDir: libc ? system : undefined,
    };
  }

  return { zig, libDir, launcher, syntaxTool, linkInputs };
}
