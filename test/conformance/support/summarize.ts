import type { Note } from '../../../common/schema/diagnostic.ts';
import type { Frame, Result, TestResult } from '../../../common/schema/result.ts';
import type { CaseRequest } from './cases.ts';
import { isFrame, parseStderr } from './parse-stderr.ts';

// Frames in these parts of std depend on the target, so they are not compared.
const TARGET_SPECIFIC = /^std\/(Io|io|fs|os|posix|start|debug|heap|process|Thread)\b/;
// Native Zig prints these in sections of their own.
const NOT_A_NATIVE_NOTE = /^(referenced here$|Compile Log Output:)/;

export type Failure = Pick<Result, 'error' | 'panic' | 'errorReturnTrace' | 'stackTrace' | 'leaks'>;

/** The fields of a result that can be read off a native run too. */
export interface Observed
  extends Failure, Pick<Result, 'status' | 'exitCode' | 'stdout' | 'stdoutBase64' | 'stderr'> {
  diagnostics: (Note & { notes: Note[] })[];
  tests: Omit<TestResult, 'output'>[];
}

export type Summary = ReturnType<typeof summarize>;

const place = ({ file, line, column }: Frame | Note) => `${file}:${line}:${column}`;

// The compiler numbers a generic function's instances in the order that it meets them.
const describe = (frame: Frame) =>
  `${place(frame)} in ${frame.function.replace(/__(anon|func)_\d+/g, '')}: ${frame.sourceLine.trim()}`;

const withoutEmpty = (fields: object) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null && value.length !== 0));

/** These print a panic's error return trace and its stack trace with nothing between them. */
const JOINS_TRACES = ['0.13', '0.14', '0.15'];

/** A panic as far as a native run shows it. */
function asPrinted<Each extends Failure>(failure: Each, zig = ''): Each {
  if (failure.panic === null) return failure;
  // An allocator's message holds an address and two traces, which stderr's lines already cover.
  const panic = failure.panic
    .replace(/(?<=addr: |after free at \*)\w+|0x\w+/g, '0x')
    .split(/\n(?:alloc: |original alloc of )/)[0]!;
  if (!JOINS_TRACES.includes(zig)) return { ...failure, panic };
  return {
    ...failure,
    panic,
    errorReturnTrace: [],
    stackTrace: [...failure.errorReturnTrace, ...failure.stackTrace],
  };
}

/** The part of a result that must be the same on every target. */
export function summarize(result: Observed, { files, optimize = 'Debug', zig }: CaseRequest) {
  result = { ...asPrinted(result, zig), tests: result.tests.map((test) => asPrinted(test, zig)) };
  const isOwn = ({ file }: Frame | Note) => Object.hasOwn(files, file);
  const { status, exitCode, stdout } = result;

  if (status === 'compile_error') {
    const say = (note: Note) => (isOwn(note) ? `${place(note)}: ${note.message}` : note.message);
    // Sorted, because notes about an error set come in an order that depends on the target.
    const notes = result.diagnostics.flatMap((diagnostic) =>
      diagnostic.notes
        .filter((note) => isOwn(note) && !NOT_A_NATIVE_NOTE.test(note.message))
        .map(say)
        .sort(),
    );
    return { status, diagnostics: result.diagnostics.map(say), details: withoutEmpty({ notes }) };
  }

  // Optimized builds inline differently on each target, so their frames are not compared.
  const debug = optimize === 'Debug';
  const items = parseStderr(result.stderr);
  const stderr = items.flatMap((item) => {
    if (isFrame(item)) return isOwn(item) ? [`at ${place(item)}`] : [];
    return item.trim() ? [item.trimEnd()] : [];
  });
  // Native Zig shows no trace for a bare abort, so there is none to hold ours against.
  if (status === 'panic' && result.panic === null) result = { ...result, stackTrace: [] };
  const ownFrames = (frames: Frame[]) => (debug ? frames.filter(isOwn).map(describe) : []);
  const traces = (failure: Failure) => ({
    errorReturnTrace: ownFrames(failure.errorReturnTrace),
    stackTrace: ownFrames(failure.stackTrace),
    leaks: failure.leaks.map(ownFrames),
  });
  const summarizeTest = ({ name, status, error, panic, ...test }: Observed['tests'][number]) =>
    // Native Zig never names a test that it did not reach.
    status === 'not_run'
      ? { status }
      : withoutEmpty({ name, status, error, panic, ...traces({ error, panic, ...test }) });
  const portableFrames = result.errorReturnTrace.filter(({ file }) => !TARGET_SPECIFIC.test(file));

  const summary = {
    status,
    exitCode,
    stdout,
    ...(debug && { stderr }),
    ...(status === 'error' && { error: result.error }),
    ...(status === 'error' && debug && { errorReturnTrace: portableFrames.map(place) }),
    ...(status === 'panic' && { panic: result.panic }),
    ...(status === 'panic' && debug && { stackTrace: result.stackTrace.filter(isOwn).map(place) }),
    details: withoutEmpty({
      stdoutBase64: result.stdoutBase64,
      printedFrames: ownFrames(items.filter(isFrame)),
      ...(result.tests.length > 0 ? { tests: result.tests.map(summarizeTest) } : traces(result)),
    }),
  };
  // The column of a load or a store depends on the target's instructions.
  const withoutColumns = (): typeof summary =>
    JSON.parse(JSON.stringify(summary).replace(/(\.zig:\d+):\d+/g, '$1'));
  return status === 'trap' ? withoutColumns() : summary;
}
