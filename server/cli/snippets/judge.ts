import { analyzingAll, runnableOf } from '../../../common/markup/analyze-all.ts';
import { compileErrorResult, emptyResult } from '../../../common/schema/build-result.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { Result } from '../../../common/schema/result.ts';
import { isOnlyDeclarations } from '../../../common/syntax/entry.ts';
import { explanations } from '../../jobs/explanations.ts';
import { isUnchecked, mismatchOf, outcomeName, type Expectation } from './expectations.ts';
import type { LazyService } from './lazy-service.ts';

const MAX_DETAIL_LINES = 20;

export interface Verdict {
  /** Null if it could not be run, or nothing was asked of it. */
  outcome: string | null;
  /** How it differs from what was expected. */
  problem: string | null;
  /** What the compiler or the program said, where that is of use. */
  details: string | null;
}

export const NOT_JUDGED: Verdict = { outcome: null, problem: null, details: null };

export const failedWith = (error: unknown): Verdict => ({
  ...NOT_JUDGED,
  problem: error instanceof Error ? error.message : String(error),
});

function detailsOf(result: Result): string | null {
  const lines = result.stderr.trimEnd().split('\n').slice(0, MAX_DETAIL_LINES);
  return [...lines, ...explanations(result)].join('\n').trim() || null;
}

function verdictOn(result: Result, expectation: Expectation, ran: boolean): Verdict {
  const problem = mismatchOf(expectation, result) ?? null;
  const compiles = result.status !== 'compile_error';
  const surprising = problem || (expectation.outcome === null && !compiles);
  return {
    outcome: compiles && !ran ? 'compiles' : outcomeName(result),
    problem,
    details: surprising ? detailsOf(result) : null,
  };
}

/** Compiles or runs a snippet, as far as its expectation needs. */
export async function judge(
  program: Program,
  input: Input,
  expectation: Expectation,
  service: LazyService,
): Promise<Verdict> {
  const { outcome, stdout, stderr, message, mayRun } = expectation;
  if (isUnchecked(expectation)) return NOT_JUDGED;
  if (!mayRun || outcome === 'compiles') {
    const analyzed = await service.compile(analyzingAll(program), input);
    // A test does not need a `main` that is public, or of the right type.
    const reply = analyzed.ok ? await service.compile(runnableOf(program), input) : analyzed;
    const result = reply.ok ? emptyResult('exited', reply) : compileErrorResult(reply);
    if (!reply.ok || !mayRun || (stdout ?? stderr ?? message) === null)
      return verdictOn(result, expectation, false);
  }
  return verdictOn(await service.run(runnableOf(program), input), expectation, !isOnlyDeclarations(program));
}

/** A program's text must not send control sequences to the terminal. */
export const withDetails = (heading: string, details: string | null): string =>
  (details ? `${heading}\n${details.replace(/^/gm, '     ')}` : heading).replace(
    /(?![\t\n])\p{Cc}/gu,
    '\uFFFD',
  );
