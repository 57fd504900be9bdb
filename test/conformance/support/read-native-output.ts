// Reads what native Zig printed as the API would report it. This trusts the text, as only a recorder may.
import { isUtf8 } from 'node:buffer';
import type { Frame } from '../../../common/schema/result.ts';
import { isFrame, type Item, parseStderr, relativeToStd } from './parse-stderr.ts';
import type { Failure, Observed } from './summarize.ts';

const TEST_START = /^\d+\/(\d+) (.+?)\.\.\.(.*)$/;
const AFTER_MESSAGE = /^(error return context:$|Cannot print stack trace: |Unable to dump stack trace: )/;
const NO_FAILURE: Failure = { error: null, panic: null, errorReturnTrace: [], stackTrace: [], leaks: [] };
const NOTHING = { ...NO_FAILURE, exitCode: null, stdout: '', stderr: '', diagnostics: [], tests: [] };

const matches = (pattern: RegExp) => (item: Item) => !isFrame(item) && pattern.test(item);

/** The frames that directly follow the item at `index`; none if there is no such item. */
function framesAfter(items: Item[], index: number): Frame[] {
  if (index < 0) return [];
  const end = items.findIndex((item, i) => i > index && !isFrame(item));
  return items.slice(index + 1, end < 0 ? undefined : end) as Frame[];
}

const readLeaks = (items: Item[]) =>
  items.flatMap((item, i) =>
    matches(/memory address 0x leaked:|: leaked \[addr/)(item) ? [framesAfter(items, i)] : [],
  );

const FAULT = /(Segmentation fault|Illegal instruction)$/;

function readPanic(items: Item[]) {
  const fault = items.findLastIndex(matches(FAULT));
  if (fault >= 0) return { stackTrace: framesAfter(items, fault) };
  const start = items.findLastIndex(matches(/panic: /));
  // A bare abort prints nothing.
  if (start < 0) return {};
  const context = items.lastIndexOf('error return context:');
  const endsMessage = (item: Item) => isFrame(item) || AFTER_MESSAGE.test(item);
  const end = items.findIndex((item, i) => i > start && endsMessage(item));
  const message = items.slice(start, end < 0 ? undefined : end).join('\n');
  return {
    panic: message.replace(/^.*?panic: /, ''),
    errorReturnTrace: framesAfter(items, context),
    stackTrace: framesAfter(
      items,
      Math.max(end - 1, items.findLastIndex(matches(/^(stack trace|second free):$/))),
    ),
  };
}

function readTest(items: Item[], panicked: boolean): Observed['tests'][number] {
  const [, , name] = TEST_START.exec(items[0] as string)!;
  const test = { ...NO_FAILURE, name, leaks: readLeaks(items) };
  if (panicked) return { ...test, ...readPanic(items), status: 'panic' };
  const failedAt = items.findIndex(matches(/FAIL \(\w+\)$/));
  if (failedAt >= 0) {
    const [, error] = /\((\w+)\)$/.exec(items[failedAt] as string)!;
    return { ...test, status: 'fail', error, errorReturnTrace: framesAfter(items, failedAt) };
  }
  if (items.some(matches(/SKIP$/))) return { ...test, status: 'skip' };
  return { ...test, status: test.leaks.length > 0 ? 'leak' : 'pass' };
}

function readTests(items: Item[], panicked: boolean): Observed['tests'] {
  const starts = items.flatMap((item, i) => (matches(TEST_START)(item) ? [i] : []));
  if (starts.length === 0) return [];
  const total = Number(TEST_START.exec(items[starts[0]] as string)![1]);
  return Array.from({ length: total }, (_, i) =>
    i < starts.length
      ? readTest(items.slice(starts[i], starts[i + 1]), panicked && i === starts.length - 1)
      : { ...NO_FAILURE, name: '', status: 'not_run' },
  );
}

export function readRun(run: { exitCode: number | 'aborted'; stdout: Buffer; stderr: string }): Observed {
  const { exitCode, stderr } = run;
  const items = parseStderr(stderr);
  const tests = readTests(items, exitCode === 'aborted');
  const common = {
    ...NOTHING,
    stdout: run.stdout.toString(),
    stdoutBase64: isUtf8(run.stdout) ? undefined : run.stdout.toString('base64'),
    stderr,
    tests,
    leaks: readLeaks(items),
  };
  if (exitCode === 'aborted') {
    const status = items.some(matches(FAULT)) ? 'trap' : 'panic';
    return { ...common, status, exitCode: 134, ...readPanic(items) };
  }

  const errorAt = items.findLastIndex(matches(/^error: \w+$/));
  // An optimized build names the error on the last line, with no trace.
  const errorReturnTrace = framesAfter(items, errorAt);
  const endsWithError = errorReturnTrace.length > 0 || (errorAt >= 0 && errorAt === items.length - 2);
  if (tests.length > 0 || exitCode !== 1 || !endsWithError) return { ...common, status: 'exited', exitCode };
  const error = (items[errorAt] as string).slice('error: '.length);
  return { ...common, status: 'error', exitCode, error, errorReturnTrace };
}

export function readCompileErrors(stderr: string): Observed {
  const diagnostics: Observed['diagnostics'] = [];
  for (const [, file, line, column, kind, message] of stderr.matchAll(
    /^(\S+?):(\d+):(\d+): (error|note): (.*)$/gm,
  )) {
    const note = { file: relativeToStd(file), line: +line, column: +column, message };
    if (kind === 'error') diagnostics.push({ ...note, notes: [] });
    else diagnostics.at(-1)?.notes.push(note);
  }
  if (diagnostics.length === 0) throw new Error(`The native build failed with no diagnostic:\n${stderr}`);
  return { ...NOTHING, status: 'compile_error', diagnostics };
}
