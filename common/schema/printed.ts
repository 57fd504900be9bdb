import type { Result } from './result.ts';

const LEAK_REPORT = /^error\(\w+\): (?:memory address \S+ leaked|leaked )/m;

/** `text` without the report that Zig prints of a failure, which the results show as a trace instead. */
export function withoutReport(text: string, result: Result | undefined): string {
  if (!result) return text;
  const { status, error, panic, leaks } = result;
  // Each test shows its own output, and the rest is the test runner's.
  if (status === 'compile_error' || result.tests.length) return '';
  const starts = [
    status === 'error' ? text.lastIndexOf(`error: ${error}\n`) : -1,
    panic === null ? -1 : text.lastIndexOf(`panic: ${panic}\n`),
    leaks.length ? text.search(LEAK_REPORT) : -1,
  ].filter((index) => index >= 0);
  return starts.length ? text.slice(0, Math.min(...starts)).replace(/thread \d+ $/, '') : text;
}
