// Zig's compiler runtime and libc, built once for each kind of wasm.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Patch } from '../../../releases/patch.ts';
import { machineFlags, targetFlags, targetSuffix, type WasmTarget } from './wasm-target.ts';
import type { Builder } from './builder.ts';
import type { Zig } from './locate-zig.ts';
import { patchText } from './patch-file.ts';
import { writeOverlay } from './patched-library.ts';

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
export function systemLibraries({ zig, store, run }: Builder, target: WasmTarget): Promise<string> {
  const { libc } = target;
  const patches = (target.usize === 64 && zig.wideRuntimePatches) || [];
  return store({
    name: libc ? `libc${targetSuffix({ ...target, libc: false })}` : `compiler-rt${targetSuffix(target)}`,
    inputs: [machineFlags(target), patches],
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

/** With safety checks, so that `free` still refuses a pointer that `malloc` did not give. */
export async function libcInZig(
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
