import type { Attributes } from '../../../common/markup/read-widget.ts';
import { resultSchema, type Result } from '../../../common/schema/result.ts';
import { quote } from '../../../common/schema/rules.ts';
import { withoutReport } from '../../../common/schema/printed.ts';

const STATUSES: string[] = resultSchema.shape.status.options;

export interface Expectation {
  outcome: string | null;
  stdout: string | null;
  stderr: string | null;
  message: string | null;
  mayRun: boolean;
}

/** Throws for a word that no run could match, so that a misspelling is not taken for a wrong result. */
export function checkOutcomeName(outcome: string): void {
  if (STATUSES.includes(outcome) || /^(?:ok|compiles|exit \d+|error\..+)$/.test(outcome)) return;
  throw new Error(
    `${quote(outcome)} is not an outcome. Use ok, compiles, exit N, error.Name, or one of ${STATUSES.join(', ')}.`,
  );
}

/** `defaultOutcome` is for code that runs, and does not say how it fails. */
export function readExpectation(attribute: Attributes, defaultOutcome?: string): Expectation {
  const [stdout = null, stderr = null, message = null] = ['stdout', 'stderr', 'message'].map((name) =>
    attribute(`expect-${name}`),
  );
  const mayRun = attribute('no-run') === null;
  const outcome = attribute('expect')?.trim() ?? (mayRun && message === null ? defaultOutcome : null) ?? null;
  if (outcome !== null) checkOutcomeName(outcome);
  if (message?.trim() === '') throw new Error('expect-message is empty, so any message would pass.');
  const needsRun = (stdout ?? stderr) !== null || !/^(?:compiles|compile_error|)$/.test(outcome ?? '');
  if (needsRun && !mayRun) throw new Error('Code with no-run can expect only compiles or compile_error.');
  return { outcome, stdout, stderr, message, mayRun };
}

/** It must not run, and expects nothing of the compiler. */
export const isUnchecked = ({ mayRun, outcome, message }: Expectation): boolean =>
  !mayRun && (outcome ?? message) === null;

/** The most exact word that `expect` could hold for this result. */
export function outcomeName({ status, error, exitCode }: Result): string {
  if (status === 'error') return `error.${error}`;
  if (status !== 'exited') return status;
  return exitCode === 0 ? 'ok' : `exit ${exitCode}`;
}

const show = (text: string | undefined): string =>
  text === undefined ? 'nothing' : JSON.stringify(text.slice(0, 200));

function streamMismatch(name: string, wanted: string | null, written: string): string | undefined {
  if (wanted === null) return undefined;
  const [expected, actual] = [wanted.trimEnd().split('\n'), written.trimEnd().split('\n')];
  const lines = Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => index);
  const at = lines.find((index) => expected[index] !== actual[index]);
  return at === undefined
    ? undefined
    : `Expected ${show(expected[at])} on line ${at + 1} of ${name}, got ${show(actual[at])}.`;
}

/** A compile error's source line is left out, since any code would match its own text. */
function messagesOf(result: Result): string[] {
  const failures = [result, ...result.tests].flatMap(({ panic, error }) => [
    panic,
    error && `error.${error}`,
  ]);
  return [...result.diagnostics.map(({ message }) => message), ...failures, result.message].filter(
    (text) => text !== null,
  );
}

/** How the result differs from what was expected, if it does. */
export function mismatchOf(
  { outcome, stdout, stderr, message }: Expectation,
  result: Result,
): string | undefined {
  const names = [
    outcomeName(result),
    result.status,
    ...(result.status === 'exited' ? [`exit ${result.exitCode}`] : []),
    ...(result.status === 'compile_error' ? [] : ['compiles']),
  ];
  if (outcome !== null && !names.includes(outcome)) return `Expected ${outcome}, got ${names[0]}.`;
  const messages = messagesOf(result);
  if (message !== null && !messages.some((text) => text.includes(message)))
    return `Expected a message with ${show(message)}, got ${show(messages[0])}.`;
  if (result.status === 'compile_error' && (stdout ?? stderr) !== null)
    return `Expected ${stdout === null ? 'stderr' : 'stdout'}, got compile_error.`;
  const printed = withoutReport(result.stderr, result) + result.tests.map(({ output }) => output).join('');
  return streamMismatch('stdout', stdout, result.stdout) ?? streamMismatch('stderr', stderr, printed);
}
