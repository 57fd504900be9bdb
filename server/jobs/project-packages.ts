// Brings a project's packages to the engine, which has no network.
import { compileErrorResult } from '../../common/schema/build-result.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { programFiles } from '../../common/schema/program-files.ts';
import type { Program } from '../../common/schema/program.ts';
import { isFinal, settle } from '../engine/attempts.ts';
import type { Checked } from '../engine/engine.ts';
import type { Package, PackageSource } from '../packages/package.ts';
import { unavailable } from '../support/refusal.ts';
import type { JobQueue } from './job-queue.ts';
import type { PackageFetcher } from './package-fetcher.ts';
import type { Submit } from './result-cache.ts';

const NO_ROOM = "The project's packages do not fit in this server's package cache.";
/** Why a package may be missing now, and be there on another try. */
const MAY_PASS = /cannot be reached|connection failed|HTTP (?:429|5\d\d)|took longer/;

/** Submits a job again once the packages that it needs are fetched. Meanwhile it holds no place in the queue. */
export function withPackages(queue: JobQueue, fetcher: PackageFetcher): Submit {
  const submit = (job: Parameters<Submit>[0], caller: Parameters<Submit>[1]): Promise<unknown> => {
    if (job.kind === 'library') return queue.submit(job, caller);
    let rounds = 0;
    return settle<Checked>(
      ({ packages }) =>
        queue.submit({ ...job, spentMs: packages?.spentMs, priority: caller.priority }, caller),
      async (wanted, answer) => {
        const diagnostics = await fetcher.obtain(wanted, answer.zig, caller);
        // Each round adds a package, unless the cache is too small to hold them all at once.
        if (rounds++ > LIMITS.packages) diagnostics.push({ ...wanted[0]!.atUrl, message: NO_ROOM });
        if (diagnostics.length === 0) return undefined;
        const failed = { ...answer, diagnostics, failure: undefined };
        return { ...failed, outcome: 'transient', failure: { ...compileErrorResult(failed), steps: [] } };
      },
    );
  };
  return submit as Submit;
}

/**
 * `checked` may be a cached answer, whose packages have since been evicted. `recheck` then fetches them again.
 * A project whose own URL or hash is wrong can still be shared, with the packages that it has.
 */
export async function usedPackages(
  program: Program,
  checked: Checked,
  store: PackageSource,
  recheck: () => Promise<Checked>,
): Promise<Package[]> {
  const { placePackages } = await import('../engine/project/package-tree.ts');
  const found = new Map<string, Package>();
  async function get(key: string): Promise<Package | undefined> {
    const stored = found.get(key) ?? (await store.get(key));
    if (stored) found.set(key, stored);
    return stored;
  }
  async function hasAll(): Promise<boolean> {
    const { packages, missing, diagnostics } = await placePackages(programFiles(program), { get });
    if (diagnostics.length > 0) return true;
    if (!isFinal(checked))
      return missing.size === 0 || !checked.diagnostics.some(({ message }) => MAY_PASS.test(message));
    const used = checked.project?.packages ?? [];
    return missing.size === 0 && used.every(({ hash }) => packages.some((placed) => placed.hash === hash));
  }

  if (!(await hasAll())) {
    const { diagnostics } = await recheck();
    if (!(await hasAll()))
      throw unavailable(
        `Nothing was shared, since the link would lack a package. ${diagnostics[0]?.message ?? NO_ROOM}`,
      );
  }
  return [...found.values()];
}
