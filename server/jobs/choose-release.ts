// Settles `latest` and `auto`, and finds another release for a program that fails on its own.
import { ApiError } from '../../client/api-error.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import type { Program } from '../../common/schema/program.ts';
import { findRelease } from '../../releases/table.ts';
import type { Checked, ReleaseState, Subject } from '../engine/engine.ts';
import { failsOnAnyRelease, likelyReleases, misfits, type Failure } from '../source/release-fit.ts';
import { memoize } from '../support/memoize.ts';
import { isNotReady, notServed, unavailable } from '../support/refusal.ts';
import type { Caller } from './job-queue.ts';
import type { Workers } from './job.ts';
import { mayDependOnWidth } from '../engine/answers/plan-target.ts';

export interface Choice {
  /** An id, or undefined for a program that names no release. */
  zig: string | undefined;
  notices: string[];
  /** The check on that release, if `auto` found none that takes the program. */
  failed?: Checked;
}

export interface Suggestion {
  suggestedZig: string;
  notice: string;
}

export interface ReleaseChooser {
  /** The releases that are served, newest first. */
  served(): ReleaseState[];
  /** The newest that has not failed to download. */
  latest(): ReleaseState;
  choose(program: Program, caller: Caller): Promise<Choice>;
  /** For a program that does not compile on the release that it names. */
  suggest(program: Program, caller: Caller, onlyLikelier?: boolean): Promise<Suggestion | undefined>;
}

export interface ChooserOptions {
  workers: Workers;
  /** The ids that the setting allows. */
  releases: string[];
  check(program: Subject, caller: Caller): Promise<Checked>;
}

/** Whether a project's errors come after its build script compiled. */
export const scriptCompiled = ({ project, failure }: Pick<Checked, 'project' | 'failure'>): boolean =>
  project !== undefined || (failure !== undefined && failure.status !== 'compile_error');

/** Errors that Zig finds before it looks at the target. */
const ON_ANY_TARGET =
  /^(?:use of undeclared identifier|unused |local variable is never mutated|expected (?!type|\d|error|optional))/;

export function createReleaseChooser({ workers, releases, check }: ChooserOptions): ReleaseChooser {
  function served(): ReleaseState[] {
    const states = workers.status().releases.filter(({ id }) => releases.includes(id));
    if (states.length === 0) throw unavailable(`No \`zigpen worker\` serves Zig ${releases.join(', ')}.`);
    return states;
  }

  /** Why the release is unavailable. It waits for the download, unless that has already failed. */
  async function problemOf(
    { id, problem }: ReleaseState,
    { signal, priority }: Caller,
  ): Promise<string | undefined> {
    const opening = workers.open(id, { signal, priority }).then(
      () => undefined,
      (error: unknown) => served().find((state) => state.id === id)?.problem ?? Promise.reject(error),
    );
    if (!problem) return opening;
    // A download that has failed before is retried in the background.
    opening.catch(() => {});
    return problem;
  }

  /** The first release on which the program compiles for Linux, so that only our target is at fault. */
  async function nativeRelease(
    program: Program,
    failures: Failure[],
    caller: Caller,
  ): Promise<string | undefined> {
    const keyOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
    const nativeErrors = new Set<string>();
    const isAuthors = (error: Diagnostic): boolean =>
      // The native check leaves C out, and another width is the user's to choose.
      /\.[ch]$/.test(error.file) ||
      (program.usize === 32 && mayDependOnWidth(error)) ||
      ON_ANY_TARGET.test(error.message) ||
      nativeErrors.has(keyOf(error));
    for (const { id, diagnostics } of failures) {
      if (diagnostics.some(isAuthors)) continue;
      const native = await check({ ...program, zig: id, arch: 'x86_64' }, caller);
      if (native.ok) return id;
      if (native.outcome === 'transient') break;
      for (const error of native.diagnostics) nativeErrors.add(keyOf(error));
    }
    return undefined;
  }

  /** Undefined if it would have to wait for a download, or for a first build. */
  const checkIfReady = async (
    program: Program,
    { id, ready }: ReleaseState,
    caller: Caller,
  ): Promise<Checked | undefined> =>
    ready
      ? check({ ...program, zig: id }, { ...caller, priority: 'optional' }).catch((error: unknown) =>
          isNotReady(error) ? undefined : Promise.reject(error),
        )
      : undefined;

  async function choose(program: Program, caller: Caller): Promise<Choice> {
    const { zig } = program;
    if (zig !== 'latest' && zig !== 'auto') {
      const { id } = findRelease(zig)!;
      if (!releases.includes(id)) throw notServed(zig, releases);
      return { zig: zig && id, notices: [] };
    }
    const notices: string[] = [];
    const failures: (Failure & { checked: Checked })[] = [];
    let problem: string | undefined;
    const untried: string[] = [];
    const states = served();
    const fit = memoize(misfits);
    const fitsBest = ({ id }: { id: string }): boolean =>
      states.every((other) => fit(program).get(id)! <= fit(program).get(other.id)!);
    const tryIfReady = memoize((state: ReleaseState) => checkIfReady(program, state, caller));
    // In turn, so that an older release is fetched only once the newer ones have refused the program.
    for (const [index, state] of states.entries()) {
      const { id, version } = state;
      const fitting = failures.filter(fitsBest);
      // Old code can look newer than it is, as `= .empty` of an enum does.
      const isOld = fitting.length > 0 && fitting[0] !== failures[0];
      const isWorthWaiting =
        failures.length === 0 || ((fitsBest(state) || isOld) && !fitting.some(failsOnAnyRelease));
      if ((problem = isWorthWaiting ? await problemOf(state, caller) : state.problem)) {
        notices.push(`Zig ${version} was skipped, because this server could not fetch it.`);
        continue;
      }
      if (zig === 'latest') return { zig: id, notices };
      const early = failures.length > 0 ? tryIfReady(state) : undefined;
      // Code that one release has refused often needs a much older one, so the next need not wait.
      if (early && states[index + 1]) tryIfReady(states[index + 1]!).catch(() => {});
      const checked =
        (await early) ?? (isWorthWaiting ? await check({ ...program, zig: id }, caller) : undefined);
      if (!checked) untried.push(version);
      // A program that runs into a limit would do so on each release in turn.
      else if (checked.outcome !== 'user-error') return { zig: id, notices };
      else
        failures.push({
          id,
          checked,
          diagnostics: checked.diagnostics,
          scriptCompiled: scriptCompiled(checked),
        });
    }
    if (failures.length === 0) throw unavailable(problem!);
    const likely = likelyReleases(failures, fit(program));
    const native = await nativeRelease(program, likely, caller);
    const { id, version } = findRelease(native ?? likely[0]!.id)!;
    notices.push(
      native
        ? `Zig ${version} compiles this program natively, but not to WebAssembly, so it cannot run here.`
        : `No release ${untried.length > 0 ? 'that was tried ' : ''}compiles this program. These are the errors of Zig ${version}, which fits it best.`,
    );
    if (untried.length > 0)
      notices.push(
        `Not tried, because they are not ready yet and the code does not seem to need them: Zig ${untried.join(', ')}. To try one, name it.`,
      );
    return { zig: id, notices, failed: failures.find((failure) => failure.id === id)!.checked };
  }

  async function suggest(
    program: Program,
    caller: Caller,
    onlyLikelier = false,
  ): Promise<Suggestion | undefined> {
    const own = findRelease(program.zig)!.id;
    const fit = misfits(program);
    const others = served().filter(
      ({ id, problem }) => id !== own && !problem && fit.get(id)! + Number(onlyLikelier) <= fit.get(own)!,
    );
    others.sort((a, b) => fit.get(a.id)! - fit.get(b.id)!);
    for (const state of others) {
      const { id, version } = state;
      const checked = await checkIfReady(program, state, caller);
      if (!checked && fit.get(id)! < fit.get(own)!)
        return { suggestedZig: id, notice: `This looks like code for Zig ${version}.` };
      if (checked?.ok) return { suggestedZig: id, notice: `This program compiles on Zig ${version}.` };
      if (checked?.outcome === 'transient') break;
    }
    return undefined;
  }

  return {
    served,
    latest: () => served().find(({ problem }) => !problem) ?? served()[0]!,
    choose,
    // A suggestion is optional, so a refusal such as a full queue is ignored.
    suggest: (...query) =>
      suggest(...query).catch((error: unknown) =>
        error instanceof ApiError ? undefined : Promise.reject(error),
      ),
  };
}
