// Compiles each C file apart, on as many cores as are free, and keeps its object in the cache folder.
import os from 'node:os';
import path from 'node:path';
import { unlessAborted } from '../../../common/async/abortable.ts';
import { KIB, LIMITS, MIB } from '../../../common/schema/limits.ts';
import { isReducible } from '../../source/reducible-ir.ts';
import { keyOf } from '../../support/cache-key.ts';
import { sha256 } from '../../support/content-hash.ts';
import { createFileCache } from '../../support/file-cache.ts';
import { finishAll } from '../../support/finish-all.ts';
import type { Supplies, Toolchain } from '../toolchain/toolchain.ts';
import { cUnitsOf, LACKS_FILE, type CUnit } from './c-units.ts';
import { graphOf, invocationFor } from './command-line.ts';
import { makesProgram, type Compilation } from './compilation.ts';
import type { CompilerRun } from './compiler-run.ts';
import type { OnCore } from './cores.ts';
import type { Plan } from './resident-pool.ts';
import { memoize } from '../../support/memoize.ts';
import { fingerprintOf } from '../../support/package.ts';

const CACHE_BYTES = 256 * MIB;
/** So that one object cannot push out all others. */
const MAX_STORED_BYTES = 16 * MIB;
/** Part of each key. An entry is the SHA-256 of its object in hex, and then the object. */
const FORMAT_VERSION = 1;
const DIGEST_LENGTH = 64;

/**
 * This pass of LLVM's takes time and memory in the square of a function's blocks, of which the checks for undefined
 * behaviour make many. Only a loop with two entries needs it, so a large file's IR is first searched for one.
 */
const SKIP_IRREDUCIBLE_PASS = ['-mllvm', '-wasm-disable-fix-irreducible-control-flow-pass'];
const ONLY_IR = ['-g0', '-Xclang', '-emit-llvm', '-Xclang', '-disable-llvm-passes'];
const LARGE_SOURCE_BYTES = 16 * KIB;
/** It is read on the event loop. */
const MAX_IR_BYTES = 8 * MIB;

function withCFlags({ graph, ...compilation }: Compilation, added: string[]): Compilation {
  const modules = graph!.modules.map((module) => ({
    ...module,
    cSources: module.cSources.map(({ file, flags }) => ({ file, flags: [...flags, ...added] })),
  }));
  return { ...compilation, graph: { ...graph!, modules } };
}

const isUnoptimized = ({ optimize, graph }: Compilation): boolean =>
  optimize === 'Debug' &&
  graph!.modules.every(
    ({ optimize = 'Debug', cSources }) =>
      optimize === 'Debug' && !cSources[0]?.flags.some((flag) => /^-O(?!0)/.test(flag)),
  );

/** A program's own C reports its undefined behaviour, except in ReleaseSafe. */
function withoutTraps(unit: Compilation): Compilation {
  const optimize = unit.graph!.modules.findLast((module) => module.optimize)?.optimize ?? unit.optimize;
  return optimize === 'ReleaseSafe' ? unit : withCFlags(unit, ['-fno-sanitize-trap=undefined']);
}

function withOwnFolders(object: Uint8Array, renamed: CUnit['renamed']): Uint8Array {
  if (renamed.size === 0) return object;
  const copy = Buffer.from(object);
  for (const [own, other] of renamed)
    for (let at = -1; (at = copy.indexOf(other, at + 1)) >= 0;) copy.write(own, at);
  return copy;
}

interface UnitResult {
  output: Uint8Array | undefined;
  lacksFile?: boolean | undefined;
}

/** One for all releases, so that they keep one bound. */
const cacheIn = memoize((dir: string) =>
  createFileCache({ dir, maxBytes: CACHE_BYTES, slackBytes: CACHE_BYTES / 16, isPrivate: true }),
);

/**
 * The function that it returns gives the plan with objects in place of C files. A file that does not compile stays,
 * so that the whole compilation reports its errors as Zig would.
 */
export function createObjectCache(
  toolchain: Toolchain,
  cacheDir: string,
  runFresh: (plan: Plan, signal: AbortSignal) => Promise<CompilerRun>,
): (whole: Plan, onCore: OnCore, signal: AbortSignal) => Promise<Plan> {
  const cache = cacheIn(path.join(cacheDir, 'objects'));
  const compiling = new Map<string, Promise<UnitResult>>();

  async function stored(key: string): Promise<Buffer | undefined> {
    const entry = (await cache.get(key)) as Buffer | undefined;
    const object = entry?.subarray(DIGEST_LENGTH);
    return object && sha256(object) === entry!.toString('latin1', 0, DIGEST_LENGTH) ? object : undefined;
  }

  return async (whole, onCore, signal) => {
    const graph = graphOf(whole.compilation);
    // Zig cannot make one object of several.
    if (!graph.hasC || graph.kind === 'obj' || whole.compilation.arch) return whole;
    const planFor = (
      compilation: Compilation,
      supplies: Supplies = { ...whole.supplies, objects: [], seeds: [] },
    ): Plan => ({
      compilation,
      supplies,
      invocation: invocationFor(compilation, toolchain, supplies),
    });

    const keyFor = (unit: Compilation): string =>
      keyOf([
        FORMAT_VERSION,
        fingerprintOf('compiles'),
        toolchain.zig.release.version,
        planFor(unit).invocation,
        unit.files,
      ]);

    async function compile(key: string, unit: Compilation, size: number): Promise<UnitResult> {
      const run = (flags: string[]): Promise<CompilerRun> =>
        runFresh(planFor(withCFlags(unit, flags)), signal);
      const ir = isUnoptimized(unit) && size >= LARGE_SOURCE_BYTES ? (await run(ONLY_IR)).output : undefined;
      const skips = ir && ir.length <= MAX_IR_BYTES && isReducible(Buffer.from(ir).toString('latin1'));
      const { output, reply } = await run(skips ? SKIP_IRREDUCIBLE_PASS : []);
      // A full disk only costs the next compile its time.
      if (output && output.length <= MAX_STORED_BYTES)
        await cache.set(key, Buffer.concat([Buffer.from(sha256(output)), output])).catch(() => {});
      return { output, lacksFile: reply?.errors.some(({ text }) => LACKS_FILE.test(text)) };
    }

    /** Waits for another job only while that one's compiler is at work on this very object. */
    async function compileOnce(key: string, unit: Compilation, size: number): Promise<UnitResult> {
      await unlessAborted(Promise.allSettled([compiling.get(key)]), signal);
      const made = stored(key).then((output) => (output ? { output } : compile(key, unit, size)));
      compiling.set(key, made);
      return made.finally(() => compiling.delete(key));
    }

    async function objectOf(file: CUnit, size: number): Promise<Uint8Array | undefined> {
      const wouldTrap = toolchain.zig.trapsInObjects && makesProgram(whole.compilation);
      const tries = wouldTrap ? file.tries.map(withoutTraps) : file.tries;
      for (const unit of tries) {
        const known = await stored(keyFor(unit));
        if (known) return known;
      }
      for (const unit of tries) {
        const { output, lacksFile } = await onCore(() => compileOnce(keyFor(unit), unit, size));
        if (!lacksFile) return output;
      }
      return undefined;
    }

    const units = cUnitsOf(whole.compilation, graph);
    const objects = new Array<Uint8Array | undefined>(units.length);
    // The largest go first, so that the cores finish together.
    const pending = [...units.entries()].sort(([, a], [, b]) => b.size - a.size).values();
    // Past this, the rest are left to the whole compilation, which keeps its objects out of our memory.
    let room = LIMITS.runMemoryBytes;
    async function work(): Promise<void> {
      for (const [index, { size, get }] of pending) {
        signal.throwIfAborted();
        if (room <= 0) return;
        const unit = get();
        const object = await objectOf(unit, size);
        room -= object?.length ?? 0;
        objects[index] = object && withOwnFolders(object, unit.renamed);
      }
    }
    await finishAll(Array.from({ length: os.availableParallelism() + 1 }, work));
    return planFor({ ...whole.compilation, cObjects: objects }, whole.supplies);
  };
}
