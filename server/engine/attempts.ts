// Every retry of a job goes through `settle`, under the job's one deadline.
import type { WantedPackage } from '../packages/package.ts';

/** What an attempt turned out to lack. */
export interface Needs {
  libc?: true;
  threads?: true;
  /** The program reaches a file that the lean library leaves out. */
  allOfStd?: true;
  /** A resident compiler crashed, or seemed stuck. */
  freshCompiler?: true;
  /** Lines, as "file:line", where the recording of failure flow gave a capture to a `catch` on a bare error set. */
  errorSetLines?: string[];
  /** The program does not compile with the recording of failure flow. */
  noFlow?: true;
  /** The program does not compile with our changes to `@returnAddress()` or `@shrExact`. */
  stockBuiltins?: true;
  /** Functions that the linker must keep, because they are called with another signature than they have. */
  exports?: string[];
  /** For assembly: some function that the program never calls does not compile. */
  onlyCalledFunctions?: true;
  /** The engine has no network, so its caller fetches these. The next attempt has `spentMs` less time. */
  packages?: { wanted: WantedPackage[]; spentMs: number };
}

/** `transient` is a limit or a crash: the same job may end otherwise next time. */
export type Outcome = 'done' | 'user-error' | 'transient' | { needs: Needs };

export interface Attempt {
  outcome: Outcome;
}

/** Only these depend on nothing but the program, so only these may be cached. */
export const isFinal = ({ outcome }: Attempt): boolean => outcome === 'done' || outcome === 'user-error';

/**
 * Attempts again, with what was needed, until nothing more is.
 * `fetchPackages` gives an answer only if it fails, and that answer ends the attempts.
 */
export async function settle<Answer extends Attempt>(
  attempt: (granted: Needs) => Promise<Answer>,
  fetchPackages?: (wanted: WantedPackage[], answer: Answer) => Promise<Answer | undefined>,
): Promise<Answer> {
  for (let granted: Needs = {}; ;) {
    const answer = await attempt(granted);
    if (typeof answer.outcome === 'string') return answer;
    const { needs } = answer.outcome;
    if (needs.packages) {
      const last = fetchPackages ? await fetchPackages(needs.packages.wanted, answer) : answer;
      if (last) return last;
    } else if (Object.keys(needs).every((need) => need in granted))
      return { ...answer, outcome: 'user-error' };
    granted = { ...granted, ...needs };
  }
}
