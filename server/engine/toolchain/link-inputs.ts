import path from 'node:path';
import type { Optimize } from '../../../common/schema/program.ts';
import type { Builder } from './builder.ts';
import { prebuiltObjects, scriptObject } from './prebuilt-objects.ts';
import { libcInZig, systemLibraries } from './system-libraries.ts';
import type { WasmTarget } from './wasm-target.ts';

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** The folder of libc.a and its start-up object, if libc is wanted. */
  libcDir: string | undefined;
}

export interface ProgramKind extends WasmTarget {
  optimize: Optimize;
  /** False for a check or a library, which links nothing, and waits only for libc. */
  links: boolean;
  isBuildScript: boolean;
}

/** Builds them on first use. `libDir` is the patched library. */
export async function linkInputs(builder: Builder, libDir: string, kind: ProgramKind): Promise<LinkInputs> {
  const { usize, threads, libc } = kind;
  if (!kind.links)
    return {
      objects: [],
      libcDir: libc ? await systemLibraries(builder, { usize, threads: false, libc }) : undefined,
    };
  const target = { usize, threads, libc };
  const [prebuilt, scripts, zigc, system] = await Promise.all([
    prebuiltObjects(builder, libDir, kind.optimize, target),
    kind.isBuildScript ? scriptObject(builder, libDir, target) : [],
    libcInZig(builder, libDir, target),
    systemLibraries(builder, target),
  ]);
  return {
    objects: [prebuilt, scripts, zigc, path.join(system, 'libcompiler_rt.a')].flat(),
    libcDir: libc ? system : undefined,
  };
}
