import os from 'node:os';
import { LRUCache } from 'lru-cache';
import { IdlePool } from '../../support/idle-pool.ts';
import type { SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import type { Supplies, Toolchain } from '../toolchain/toolchain.ts';
import { invocationFor, type Invocation } from './command-line.ts';
import type { Compilation } from './compilation.ts';
import { isUsual, residentKind, startResident, warmUpFor, type Resident } from './resident.ts';

/** After a resident compiler fails to start, compiles go straight to fresh ones for this long. */
const RETRY_MS = 60_000;
/** Starting one costs more than a compile, so unusual settings get one only once they have come this often. */
const USES_BEFORE_START = 3;
const KINDS_COUNTED = 256;
/** A step keeps its place while it is in use, or a project with more steps would start a resident for each in turn. */
const PLACES_FOR_STEPS = 6;
const PLACE_KEPT_MS = 2 * 60_000;

/** A compile, with all that it needs built. */
export interface Plan {
  compilation: Compilation;
  supplies: Supplies;
  invocation: Invocation;
}

export interface Lease {
  resident: Resident;
  end(isHealthy: boolean): void;
}

export interface ResidentPool {
  /** Undefined if a fresh compiler must take this compile. */
  take(plan: Plan): Promise<Lease | undefined>;
  close(): Promise<unknown>;
}

interface ResidentPoolOptions {
  toolchain: Toolchain;
  sandbox: SandboxOptions;
  workDir: string;
  useResidents: boolean;
}

export function createResidentPool({
  toolchain,
  sandbox,
  workDir,
  useResidents,
}: ResidentPoolOptions): ResidentPool {
  const cores = os.availableParallelism();
  const createPool = (capacity: number): IdlePool<Resident> => new IdlePool(capacity, (each) => each.close());
  // One that builds and one that checks for each core, and two more for test mode. The unusual ones are
  // kept apart, so that they cannot push those out.
  const [usual, unusual] = [createPool(2 * cores + 2), createPool(Math.max(4, cores))];
  const forSteps = createPool(PLACES_FOR_STEPS);
  const places = new LRUCache<string, true>({ max: PLACES_FOR_STEPS, ttl: PLACE_KEPT_MS });
  const uses = new LRUCache<string, number>({ max: KINDS_COUNTED });
  const canFork = useResidents && sandbox.launcher !== undefined && process.arch === 'x64';
  let failedAt = -Infinity;

  function hasEarnedOne(kind: string): boolean {
    const count = (uses.get(kind) ?? 0) + 1;
    uses.set(kind, count % USES_BEFORE_START);
    return count === USES_BEFORE_START;
  }

  async function start(kind: string, { compilation, supplies }: Plan): Promise<Resident | undefined> {
    const source = toolchain.zig.warmUpSource?.(compilation.mode, compilation.emit);
    if (!canFork || !source || performance.now() < failedAt + RETRY_MS) return undefined;
    if (!isUsual(compilation) && !hasEarnedOne(kind)) return undefined;
    if (compilation.graph) {
      places.purgeStale();
      if (places.size === PLACES_FOR_STEPS && !places.has(kind)) return undefined;
      places.set(kind, true);
    }
    const warmUp = warmUpFor(compilation, source);
    const invocation = invocationFor(warmUp, toolchain, supplies);
    const workspace = new Workspace(workDir);
    // The C files' folders are not on the command line, so no later program may find them.
    const files = new Map([...warmUp.files].filter(([name]) => name.endsWith('.zig')));
    await workspace.load(files, invocation.generated, supplies.seeds);
    const started = await startResident(sandbox, workspace, invocation);
    // One program's odd settings must not take the residents from all others.
    if (!started && isUsual(compilation)) failedAt = performance.now();
    return started;
  }

  return {
    async take(plan) {
      const kind = residentKind(plan.compilation, plan.invocation);
      if (!kind) return undefined;
      const pool = plan.compilation.graph ? forSteps : isUsual(plan.compilation) ? usual : unusual;
      if (places.has(kind)) places.set(kind, true);
      let idle: Resident | undefined;
      while ((idle = pool.take(kind)) && !idle.isAlive()) pool.discard(idle);
      const resident = idle ?? (await start(kind, plan));
      return (
        resident && {
          resident,
          end: (isHealthy) => (isHealthy ? pool.put(resident, kind) : pool.discard(resident)),
        }
      );
    },
    close: () => Promise.all([usual, unusual, forSteps].map((pool) => pool.close())),
  };
}
