import path from 'node:path';
import { MIB } from '../../../common/schema/limits.ts';
import { runOnce } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import type { Zig } from './locate-zig.ts';
import { writeSources, type Sources } from './patched-library.ts';
import type { Store } from './store.ts';

/** Far more than any of our own builds needs. */
export const OWN_BUILD_LIMITS = { cpuSeconds: 3600, memoryBytes: 65_536 * MIB };

export interface BuilderOptions {
  zig: Zig;
  store: Store;
  /** The launcher kills a build when the server exits, for whatever reason. */
  launcher: string | undefined;
  signal: AbortSignal;
}

export interface RunOptions {
  env?: Record<string, string>;
  /** Matches what Zig prints when it fails after the part that is wanted. */
  expectedFailure?: RegExp;
}

/** Runs Zig on our own sources, never on submitted ones. */
export interface Builder extends BuilderOptions {
  /** It may write under `scratch`. Returns the folder of the global cache that it used. */
  run(args: string[], scratch: string, options?: RunOptions): Promise<string>;
  /** Builds the main.zig of `sources` into one file of the store. */
  program(name: string, sources: Sources, flags: string[]): Promise<string>;
}

export function createBuilder(options: BuilderOptions): Builder {
  const { zig, launcher, signal } = options;
  const store: Store = (recipe) =>
    options.store({ ...recipe, name: `${zig.release.version}-${recipe.name}` });

  async function run(
    args: string[],
    scratch: string,
    { env = {}, expectedFailure }: RunOptions = {},
  ): Promise<string> {
    const workspace = new Workspace(scratch);
    const sandbox = {
      launcher,
      stockLibDir: zig.libDir,
      readable: ['/'],
      writable: [scratch],
      env,
      ...OWN_BUILD_LIMITS,
    };
    const { exit, stderr } = await runOnce(sandbox, workspace, [zig.executable, ...args], signal);
    signal.throwIfAborted();
    if (!('code' in exit && exit.code === 0) && !expectedFailure?.test(stderr))
      throw new Error(`\`zig ${args.join(' ')}\` failed (${JSON.stringify(exit)}):\n${stderr}`);
    return workspace.globalCache;
  }

  async function program(name: string, sources: Sources, flags: string[]): Promise<string> {
    const entry = await store({
      name,
      inputs: [flags, sources],
      progress: `building the ${name.replace('-', ' ')}`,
      async build(out, scratch) {
        await writeSources(scratch, sources);
        const output = `-femit-bin=${path.join(out, name)}`;
        await run(['build-exe', path.join(scratch, 'main.zig'), '-OReleaseSmall', ...flags, output], scratch);
      },
    });
    return path.join(entry, name);
  }

  return { ...options, store, run, program };
}
