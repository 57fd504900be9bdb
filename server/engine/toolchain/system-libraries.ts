// Zig's compiler runtime and libc, built once for each kind of wasm.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Patch } from '../../../releases/patch.ts';
import { HEADER_PATCHES, LIBC_HEADERS, SETJMP_FLAGS } from '../../../releases/shared/patches-libc.ts';
import { zigSourceDir } from '../../support/package.ts';
import type { Builder } from './builder.ts';
import type { Zig } from './locate-zig.ts';
import { patchText } from '../../../releases/patch-file.ts';
import { writeOverlay, writeSources, type Sources } from './patched-library.ts';
import { machineFlags, targetFlags, targetSuffix, targetTriple, type WasmTarget } from './wasm-target.ts';

async function applyAll({ libDir }: Zig, patches: Patch[]): Promise<Sources> {
  const changes = new Map<string, string>();
  for (const patch of patches) {
    const text = changes.get(patch.file) ?? (await fs.readFile(path.join(libDir, patch.file), 'utf8'));
    changes.set(patch.file, patchText(text, patch));
  }
  return [...changes];
}

/** The command that links an empty program against the library with `patches`. */
async function emptyProgram(zig: Zig, patches: Patch[], scratch: string): Promise<string[]> {
  const [source, overlay] = [path.join(scratch, 'empty.zig'), path.join(scratch, 'library')];
  await fs.writeFile(source, 'pub fn main() void {}');
  await writeOverlay(zig.libDir, overlay, await applyAll(zig, patches));
  return ['build-exe', source, '-OReleaseSmall', '--zig-lib-dir', overlay];
}

/** Zig builds its libraries for its own link and leaves them in its cache, from where we take them. */
async function takeFromCache(cache: string, names: string[], out: string): Promise<void> {
  const files = await fs.readdir(cache, { recursive: true });
  for (const name of names) {
    const file = files.find((each) => path.basename(each) === name);
    if (!file) throw new Error(`Zig did not build ${name}.`);
    await fs.copyFile(path.join(cache, file), path.join(out, name));
  }
}

export async function compilerRuntime({ zig, store }: Builder, target: WasmTarget): Promise<string> {
  const patches = (target.usize === 64 && zig.wideRuntimePatches) || [];
  const archive = 'libcompiler_rt.a';
  const entry = await store({
    name: `compiler-rt${targetSuffix({ ...target, libc: false })}`,
    inputs: [machineFlags(target), patches],
    progress: "building Zig's compiler runtime",
    async build(out, scratch, run) {
      const command = [...(await emptyProgram(zig, patches, scratch)), ...machineFlags(target)];
      await takeFromCache(await run(command), [archive], out);
    },
  });
  return path.join(entry, archive);
}

/** Clang applies these edits to its own arguments. */
const AS_WASM64 = { CCC_OVERRIDE_OPTIONS: '# s/wasm32-unknown/wasm64-unknown/' };

/**
 * The folder of libc.a and its start-up object. Zig builds libc only for wasm32, and only it knows the files and
 * their flags. So for 64 bits it builds the same, with clang told to change the target. Its own link then fails.
 */
export function libcArchive({ zig, store }: Builder, target: WasmTarget): Promise<string> {
  const flags = [...machineFlags({ ...target, usize: 32 }), '-lc', '-fno-compiler-rt', ...zig.flags.withoutC];
  const env = target.usize === 64 ? AS_WASM64 : {};
  return store({
    name: `libc${targetSuffix({ ...target, libc: false })}`,
    inputs: [flags, env, zig.libcPatches],
    progress: 'building libc',
    async build(out, scratch, run) {
      const command = [...(await emptyProgram(zig, zig.libcPatches, scratch)), ...flags];
      const cache = await run(command, { env, expectedFailure: /^error: wasm-ld: /m });
      await takeFromCache(cache, ['libc.a', 'crt1-command.o'], out);
    },
  });
}

async function ownLibcFiles(extension: string): Promise<Sources> {
  const dir = zigSourceDir('releases/shared/libc');
  const names = (await fs.readdir(dir)).filter((name) => name.endsWith(extension)).sort();
  return Promise.all(names.map(async (name) => [name, await fs.readFile(path.join(dir, name), 'utf8')]));
}

/** The folders of libc's headers, in the order searched. */
export async function libcHeaders({ zig, store }: Builder): Promise<[string, string]> {
  const patches = [...zig.libcPatches.filter(({ file }) => file.startsWith(LIBC_HEADERS)), ...HEADER_PATCHES];
  const own = await ownLibcFiles('.h');
  const entry = await store({
    name: 'libc-headers',
    inputs: [patches, own],
    progress: "adapting libc's headers",
    async build(out) {
      const headers = path.join(out, LIBC_HEADERS);
      await fs.cp(path.join(zig.libDir, LIBC_HEADERS), headers, { recursive: true });
      await writeSources(out, await applyAll(zig, patches));
      await writeSources(headers, own);
    },
  });
  return [path.join(entry, LIBC_HEADERS), path.join(zig.libDir, 'libc/include/generic-musl')];
}

/** The object of releases/shared/libc/extras.c. */
export async function libcExtras(builder: Builder, target: WasmTarget): Promise<string> {
  const { zig, store } = builder;
  const sources = await ownLibcFiles('.c');
  const headers = [path.join(zig.libDir, 'include'), ...(await libcHeaders(builder))];
  const flags = [
    ...[`--target=${targetTriple(target)}`, '-Os', '-nostdinc', ...SETJMP_FLAGS],
    ...(target.threads ? ['-matomics', '-mbulk-memory'] : []),
    ...headers.flatMap((dir) => ['-isystem', dir]),
  ];
  const entry = await store({
    name: `libc-extras${targetSuffix({ ...target, libc: false })}`,
    inputs: [flags, sources],
    progress: 'building our additions to libc',
    async build(out, scratch, run) {
      await writeSources(scratch, sources);
      const source = path.join(scratch, 'extras.c');
      await run(['clang', ...flags, '-c', source, '-o', path.join(out, 'extras.o')]);
    },
  });
  return path.join(entry, 'extras.o');
}

/** With safety checks, so that `free` still refuses a pointer that `malloc` did not give. */
export async function libcInZig(
  { zig, store }: Builder,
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
    build: (out, _scratch, run) => run(['build-obj', ...flags, `-femit-bin=${path.join(out, 'zigc.o')}`]),
  });
  return [path.join(entry, 'zigc.o')];
}
