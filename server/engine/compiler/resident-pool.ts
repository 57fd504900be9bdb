import os from 'node:os';
import { LRUCache } from 'lru-cache';
import { withDeadline } from '../../../common/async/deadline.ts';
import { IdlePool } from '../../support/idle-pool.ts';
import type { SandboxedProcess, SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';
import type { Supplies, Toolchain } from '../toolchain/toolchain.ts';
import { invocationFor, type Invocation } from './command-line.ts';
import type { Compilation } from './compilation.ts';
import { isUsual, residentKind, startResident, warmUpFor } from './resident.ts';
import { runOn, type CompilerRun } from './compiler-run.ts';
import type { Deadline } from './job-deadline.ts';

/** After a resident compiler fails to start, compiles go straight to fresh ones for this long. */
const RETRY_MS = 60_000;
/** Starting one costs more than a compile, so unusual settings get one only once they have come this often. */
const USES_BEFORE_START = 3;
/** A resident that takes more of the time limit than this may be stuck, and saves little anyway. */
const SHARE_OF_LIMIT = 0.25;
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

export interface ResidentPool {
  /** Undefined if a fresh compiler must take this compile. */
  run(plan: Plan, deadline: Deadline, signal: AbortSignal): Promise<CompilerRun | undefined>;
  /** Starts one for compiles like this. */
  prepare(plan: Plan): Promise<void>;
  close(): Promise<unknown>;
}

export function createResidentPool(
  toolchain: Toolchain,
  sandbox: SandboxOptions,
  workDir: string,
  startsAhead: boolean,
): ResidentPool {
  const cores = os.availableParallelism();
  const createPool = (capacity: number): IdlePool<SandboxedProcess> =>
    new IdlePool(capacity, (each) => each.dispose());
  // One that builds and one that checks for each core, and two more for test mode. The unusual ones are
  // kept apart, so that they cannot push those out.
  const [usual, unusual] = [createPool(2 * cores + 2), createPool(Math.max(4, cores))];
  const forSteps = createPool(PLACES_FOR_STEPS);
  const places = new LRUCache<string, true>({ max: PLACES_FOR_STEPS, ttl: PLACE_KEPT_MS });
  const uses = new LRUCache<string, number>({ max: KINDS_COUNTED });
  const canFork = startsAhead && sandbox.launcher !== undefined && process.arch === 'x64';
  let failedAt = -Infinity;

  function hasEarnedOne(kind: string): boolean {
    const count = (uses.get(kind) ?? 0) + 1;
    uses.set(kind, count % USES_BEFORE_START);
    return count === USES_BEFORE_START;
  }

  async function start(kind: string, { compilation, supplies }: Plan): Promise<SandboxedProcess | undefined> {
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
    const started = await startResident(sandbox, workspace, invocation.command);
    if (!started) places.delete(kind);
    // One program's odd settings must not take the residents from all others.
    if (!started && isUsual(compilation)) failedAt = performance.now();
    return started;
  }

  const poolFor = ({ compilation }: Plan): IdlePool<SandboxedProcess> =>
    compilation.graph ? forSteps : isUsual(compilation) ? usual : unusual;

  async function run(plan: Plan, deadline: Deadline, signal: AbortSignal): Promise<CompilerRun | undefined> {
    const { compilation, invocation } = plan;
    const [kind, pool] = [residentKind(compilation, invocation), poolFor(plan)];
    if (!kind) return undefined;
    if (places.has(kind)) places.set(kind, true);
    let idle: SandboxedProcess | undefined;
    while ((idle = pool.take(kind)) && !idle.alive) pool.discard(idle);
    const resident = idle ?? (await deadline.excluding(start(kind, plan)));
    if (!resident) return undefined;
    let isHealthy = false;
    return withDeadline(deadline.limitMs * SHARE_OF_LIMIT, [signal], async (limited) => {
      await resident.workspace.load(compilation.files, invocation.generated);
      const ran = await runOn(resident, invocation.outputName, limited);
      isHealthy = resident.alive && (ran.reply !== undefined || limited.aborted);
      return { ...ran, wasStartedAhead: true };
    }).finally(() => {
      resident.workspace.clear();
      if (isHealthy) pool.put(resident, kind);
      else pool.discard(resident);
    });
  }

  return {
    run,
    async prepare(plan) {
      const kind = isUsual(plan.compilation) && residentKind(plan.compilation, plan.invocation);
      const resident = kind && (usual.take(kind) ?? (await start(kind, plan)));
      if (resident) usual.put(resident, kind);
    },
    close: () => Promise.all([usual, unusual, forSteps].map((pool) => pool.close())),
  };
}
