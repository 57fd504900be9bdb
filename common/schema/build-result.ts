import type { Diagnostic, Note } from './diagnostic.ts';
import type { CheckReply } from './replies.ts';
import type { Result, Status, Target } from './result.ts';

export function emptyResult(status: Status, { zig, usize }: Target): Result {
  return {
    status,
    exitCode: null,
    stdout: '',
    stderr: '',
    error: null,
    panic: null,
    errorReturnTrace: [],
    stackTrace: [],
    leaks: [],
    diagnostics: [],
    tests: [],
    message: null,
    notices: [],
    zig,
    usize,
    timings: { compileMs: 0, runMs: 0 },
    artifactBytes: null,
  };
}

function renderMessage(kind: string, { file, line, column, message, sourceLine, span }: Note): string {
  const heading = `${line > 0 ? `${file}:${line}:${column}: ` : ''}${kind}: ${message}\n`;
  if (sourceLine === undefined) return heading;
  const { start, end } = span ?? { start: column, end: column + 1 };
  const before = Math.max(0, column - start);
  const after = Math.max(0, end - column - 1);
  const underline = `${' '.repeat(Math.max(0, column - 1 - before))}${'~'.repeat(before)}^${'~'.repeat(after)}`;
  return `${heading}${sourceLine}\n${underline}\n`;
}

/** Diagnostics in the compiler's own text form. Hints are left out: Zig does not print them. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .flatMap((d) => [renderMessage(d.severity, d), ...d.notes.map((note) => renderMessage('note', note))])
    .join('');
}

/** The result of a program that did not compile, the same from the API and in the browser. */
export function compileErrorResult(reply: Omit<CheckReply, 'ok'>): Result {
  const { diagnostics, notices, suggestedZig, failure } = reply;
  return {
    ...(failure ?? { ...emptyResult('compile_error', reply), stderr: renderDiagnostics(diagnostics) }),
    diagnostics,
    notices,
    ...(suggestedZig && { suggestedZig }),
  };
}
