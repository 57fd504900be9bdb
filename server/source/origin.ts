import type { Diagnostic, Note } from '../../common/schema/diagnostic.ts';
import { KIB } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { TokenList } from '../../common/syntax/token-list.ts';
import { memoize } from '../support/memoize.ts';

const CALLED_FROM = /^(?:referenced|called|generic function instantiated)\b.* here$/;
/** These bound the work and the size of a reply. */
const MAX_FILE_BYTES = 256 * KIB;
const MAX_LINE_LENGTH = 2000;

interface FormatCall {
  file: string;
  offset: number;
  specifiers: string[];
  argumentCount: number;
}

/** The calls that have a literal format and a literal tuple. `source` is Latin-1. */
function formatCalls(file: string, source: string): FormatCall[] {
  const list = new TokenList(source);
  return list.tokens.flatMap(({ text }, at) => {
    if (text[0] !== '"' || list.text(at + 1) + list.text(at + 2) + list.text(at + 3) !== ',.{') return [];
    const specifiers = text.replace(/\\u\{|\\.|\{\{/g, '').match(/\{[^{}]*\}/g) ?? [];
    return {
      file,
      offset: list.offset(list.enclosing(at)),
      specifiers,
      argumentCount: list.items(at + 3).length,
    };
  });
}

/** The call that an error of the formatter must be about, if that can be told. */
function faultyCall(calls: FormatCall[], message: string): FormatCall | undefined {
  // A specifier that names its argument, or takes its width from one, breaks the count.
  const countable = calls.filter(
    ({ specifiers }) => !specifiers.some((specifier) => /^\{\d|\[/.test(specifier)),
  );
  if (message === 'too few arguments')
    return countable.find((call) => call.specifiers.length > call.argumentCount);
  if (/unused argument/.test(message))
    return countable.find((call) => call.specifiers.length < call.argumentCount);
  const named = /^invalid format string '(\w+)'/.exec(message)?.[1] ?? '';
  const suspects = calls.filter(({ specifiers }) =>
    specifiers.some((specifier) => specifier.startsWith(`{${named}`)),
  );
  return suspects.length === 1 ? suspects[0] : undefined;
}

/** Gives a function that finds, for an error outside the user's files, the innermost of their lines that led to it. */
export function createOriginFinder(files: Files): (diagnostic: Diagnostic) => Note | undefined {
  const sourceOf = memoize((file: string) => Buffer.from(files.get(file)!).toString('latin1'));
  const linesOf = memoize((file: string) => sourceOf(file).split('\n'));
  const callsIn = memoize((file: string) =>
    file.endsWith('.zig') && files.get(file)!.length <= MAX_FILE_BYTES
      ? formatCalls(file, sourceOf(file))
      : [],
  );

  /** Zig 0.13 gives no references for an error in a generic function, which the formatter is. */
  function fromFormatCalls({ file, message }: Diagnostic): Note | undefined {
    const call =
      file === 'std/fmt.zig' &&
      faultyCall(
        [...files.keys()].flatMap((each) => callsIn(each)),
        message,
      );
    if (!call) return undefined;
    const before = sourceOf(call.file).slice(0, call.offset).split('\n');
    return {
      file: call.file,
      line: before.length,
      column: before.at(-1)!.length + 1,
      message: 'referenced here',
    };
  }

  return (diagnostic) => {
    if (files.has(diagnostic.file)) return undefined;
    const own = diagnostic.notes.filter(({ file, line }) => files.has(file) && line > 0);
    const origin =
      own.find(({ message }) => CALLED_FROM.test(message)) ?? own[0] ?? fromFormatCalls(diagnostic);
    const line = origin && linesOf(origin.file)[origin.line - 1];
    if (!line || origin.sourceLine !== undefined || line.length > MAX_LINE_LENGTH) return origin;
    // A reference comes without its line, and points only at a parenthesis.
    const span = { start: line.search(/\S|$/) + 1, end: line.trimEnd().length + 1 };
    return { ...origin, sourceLine: Buffer.from(line, 'latin1').toString(), span };
  };
}
