import type { Optimize } from '../../../common/schema/program.ts';
import type { Builder } from './builder.ts';
import { prebuiltObjects, scriptObject } from './prebuilt-objects.ts';
import { compilerRuntime, libcArchive, libcExtras, libcHeaders, libcInZig } from './system-libraries.ts';
import type { WasmTarget } from './wasm-target.ts';

export interface LinkInputs {
  /** Objects and archives that every program of this kind links. */
  objects: string[];
  /** If libc is wanted: the folder of libc.a and its start-up object, and those of its headers. */
  libc: { dir: string; headers: [string, string] } | undefined;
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
  const target = { usize, threads: threads && kind.links, libc };
  const findLibc = async (): Promise<LinkInputs['libc']> =>
    libc ? { dir: await libcArchive(builder, target), headers: await libcHeaders(builder) } : undefined;
  if (!kind.links) return { objects: [], libc: await findLibc() };
  const [found, ...objects] = await Promise.all([
    findLibc(),
    prebuiltObjects(builder, libDir, kind.optimize, target),
    kind.isBuildScript ? scriptObject(builder, libDir, target) : [],
    libc ? libcExtras(builder, target) : [],
    libcInZig(builder, libDir, target),
    compilerRuntime(builder, target),
  ]);
  return { objects: objects.flat(), libc: found };
}
