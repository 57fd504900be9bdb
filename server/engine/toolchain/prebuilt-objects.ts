// The parts of std that are compiled once: one object for all programs, and another for build scripts.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Optimize } from '../../../common/schema/program.ts';
import { LINES_ONLY } from '../../../releases/shared/prebuilt.ts';
import type { Builder, RunZig } from './builder.ts';
import { ownSources, writeSources } from './patched-library.ts';
import { checkErrorList, editIr, markedAsPrebuilt } from './shrink-prebuilt.ts';
import { targetFlags, targetSuffix, targetTriple, type WasmTarget } from './wasm-target.ts';

interface IrBuild {
  /** Zig's arguments. */
  command: string[];
  target: WasmTarget;
  edit(ir: string): string;
  clangFlags: string[];
}

async function buildThroughIr(
  run: RunZig,
  { command, target, edit, clangFlags }: IrBuild,
  object: string,
  scratch: string,
): Promise<void> {
  const irFile = path.join(scratch, 'object.ll');
  await run([...command, '-fno-emit-bin', `-femit-llvm-ir=${irFile}`]);
  await fs.writeFile(irFile, edit(await fs.readFile(irFile, 'utf8')));
  await run(['clang', `--target=${targetTriple(target)}`, ...clangFlags, '-c', irFile, '-o', object]);
}

/** None for a release that has no prebuilt object. */
export async function prebuiltObjects(
  { zig, store }: Builder,
  libDir: string,
  optimize: Optimize,
  target: WasmTarget,
): Promise<string[]> {
  if (!zig.prebuilt) return [];
  const { irEdits, clangFlags } = zig.prebuilt;
  const command = [
    ...['build-obj', path.join(libDir, 'roots/prebuilt-root.zig'), '--zig-lib-dir', libDir],
    ...[...targetFlags(target), `-O${optimize}`],
    ...(target.libc ? ['-lc', ...zig.flags.prebuiltForC] : zig.flags.withoutC),
  ];
  const entry = await store({
    name: `prebuilt-${optimize}${targetSuffix(target)}`,
    inputs: [command, irEdits.map(String), clangFlags],
    progress: `building the runtime for ${optimize}${targetSuffix(target).replaceAll('-', ', ')}`,
    async build(out, scratch, run) {
      const object = path.join(out, 'prebuilt.o');
      if (optimize !== 'Debug') return run([...command, `-femit-bin=${object}`]);
      const sources = (await ownSources(zig, 'zigpen')).map(([, text]) => text).join('');
      const edit = (ir: string): string => {
        checkErrorList(ir, sources);
        return editIr(ir, [...irEdits, markedAsPrebuilt(libDir)]);
      };
      return buildThroughIr(run, { command, target, edit, clangFlags }, object, scratch);
    },
  });
  return [path.join(entry, 'prebuilt.o')];
}

/** It is not optimized, so that a failure inside `std.Build` has all its frames. */
export async function scriptObject(
  { zig, store }: Builder,
  libDir: string,
  target: WasmTarget,
): Promise<string> {
  const sources = await ownSources(zig, 'build');
  const flags = [...targetFlags(target), ...zig.flags.withoutC, '--zig-lib-dir', libDir];
  const entry = await store({
    name: `scripts${targetSuffix(target)}`,
    inputs: [flags, sources, LINES_ONLY.map(String)],
    progress: 'building the runtime for build scripts',
    async build(out, scratch, run) {
      await writeSources(scratch, sources);
      const command = ['build-obj', path.join(scratch, 'main.zig'), ...flags];
      const edit = (ir: string): string => editIr(ir, LINES_ONLY);
      await buildThroughIr(
        run,
        { command, target, edit, clangFlags: ['-O0'] },
        path.join(out, 'scripts.o'),
        scratch,
      );
    },
  });
  return path.join(entry, 'scripts.o');
}
