import path from 'node:path';
import { MIB } from '../../../common/schema/limits.ts';
import { SandboxedProcess } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import type { Zig } from './locate-zig.ts';
import { writeSources, type Sources } from './patched-library.ts';
import type { Recipe, Store } from './store.ts';
import type { Priorities } from './priorities.ts';

/** Far more than any of our own builds needs. */
const LIMITS = { cpuSeconds: 3600, memoryBytes: 65_536 * MIB };

export interface BuilderOptions {
  zig: Zig;
  store: Store;
  /** The launcher kills a build when the server exits, for whatever reason. */
  launcher: string | undefined;
  signal: AbortSignal;
  priorities?: Priorities;
}

/**
 * Runs Zig in a recipe's scratch folder, and returns the folder of the global cache that it used.
 * `expectedFailure` matches what Zig prints when it fails after the part that is wanted.
 */
export type RunZig = (
  args: string[],
  options?: { env?: Record<string, string>; expectedFailure?: RegExp; readable?: string[] },
) => Promise<string>;

/** Runs Zig on our own sources, never on submitted ones. */
export interface Builder {
  zig: Zig;
  store(recipe: Recipe<[run: RunZig]>): Promise<string>;
}

export function createBuilder({ zig, store, launcher, signal, priorities }: BuilderOptions): Builder {
  const runIn =
    (name: string, scratch: string): RunZig =>
    async (args, { env, expectedFailure, readable = ['/'] } = {}) => {
      const workspace = new Workspace(scratch);
      const sandbox = {
        launcher,
        stockLibDir: zig.libDir,
        readable: [...readable, scratch],
        writable: [scratch],
        env,
        ...LIMITS,
      };
      const child = new SandboxedProcess(sandbox, workspace, [zig.executable, ...args]);
      const finished = child.compile(signal);
      const { exit, stderr } = await finished.finally(priorities?.add(name, child));
      await child.close();
      signal.throwIfAborted();
      if (!('code' in exit && exit.code === 0) && !expectedFailure?.test(stderr))
        throw new Error(`\`zig ${args.join(' ')}\` failed (${JSON.stringify(exit)}):\n${stderr}`);
      return workspace.globalCache;
    };
  return {
    zig,
    store({ build, ...recipe }) {
      const name = `${zig.release.version}-${recipe.name}`;
      priorities?.want(name);
      return store({
        ...recipe,
        name,
        // Closing removes the scratch folder, so what ends after that may be incomplete.
        build: (out, scratch) =>
          build(out, scratch, runIn(name, scratch)).then(() => signal.throwIfAborted()),
      });
    },
  };
}

/** Builds the main.zig of `sources` into one file of the store. */
export async function buildProgram(
  { store }: Builder,
  name: string,
  sources: Sources,
  flags: string[],
): Promise<string> {
  const entry = await store({
    name,
    inputs: [flags, sources],
    progress: `building the ${name.replace('-', ' ')}`,
    async build(out, scratch, run) {
      await writeSources(scratch, sources);
      const output = `-femit-bin=${path.join(out, name)}`;
      await run(['build-exe', path.join(scratch, 'main.zig'), '-OReleaseSmall', ...flags, output]);
    },
  });
  return path.join(entry, name);
}
