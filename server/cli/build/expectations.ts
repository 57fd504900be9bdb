import type { Attributes } from '../../../common/markup/read-widget.ts';
import { resultSchema, type Result } from '../../../common/schema/result.ts';
import { quote } from '../../../common/schema/rules.ts';

const STATUSES: string[] = resultSchema.shape.status.options;

export interface Expectation {
  outcome: string | null;
  stdout: string | null;
}

/** Throws for a word that no run could match, so that a misspelling is not taken for a wrong result. */
export function checkOutcomeName(outcome: string): void {
  if (STATUSES.includes(outcome) || /^(?:ok|exit \d+|error\..+)$/.test(outcome)) return;
  throw new Error(
    `${quote(outcome)} is not an outcome. Use ok, exit N, error.Name, or one of ${STATUSES.join(', ')}.`,
  );
}

export function readExpectation(attribute: Attributes, defaultOutcome?: string): Expectation {
  const outcome = attribute('expect')?.trim() ?? defaultOutcome ?? null;
  if (outcome !== null) checkOutcomeName(outcome);
  return { outcome, stdout: attribute('expect-stdout') };
}

/** The most exact word that `expect` could hold for this result. */
export function outcomeName({ status, error, exitCode }: Result): string {
  if (status === 'error') return `error.${error}`;
  if (status !== 'exited') return status;
  return exitCode === 0 ? 'ok' : `exit ${exitCode}`;
}

/** How the result differs from what was expected, if it does. */
export function mismatchOf({ outcome, stdout }: Expectation, result: Result): string | undefined {
  const names = [
    outcomeName(result),
    result.status,
    ...(result.status === 'exited' ? [`exit ${result.exitCode}`] : []),
  ];
  if (outcome !== null && !names.includes(outcome)) return `Expected ${outcome}, got ${names[0]}.`;
  if (stdout === null) return undefined;
  if (result.status === 'compile_error') return 'Expected stdout, got compile_error.';
  const [expected, actual] = [stdout, result.stdout].map((text) => text.trimEnd().split('\n')) as [
    string[],
    string[],
  ];
  const lines = Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => index);
  const at = lines.find((index) => expected[index] !== actual[index]);
  const show = (line: string | undefined): string =>
    line === undefined ? 'nothing' : JSON.stringify(line.slice(0, 200));
  return at === undefined
    ? undefined
    : `Expected ${show(expected[at])} on line ${at + 1} of stdout, got ${show(actual[at])}.`;
}
