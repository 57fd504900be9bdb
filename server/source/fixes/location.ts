import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { bodyOf } from '../../../common/syntax/scan-declarations.ts';
import type { TokenList } from '../../../common/syntax/token-list.ts';

/** The place in the user's code that a diagnostic is about. */
export interface FixLocation {
  diagnostic: Diagnostic;
  /** The file is read as Latin-1, so that an offset counts bytes, as Zig's columns do. */
  list: TokenList;
  /** The token that the diagnostic points at. */
  at: number;
}

/** Replaces the bytes from `from` up to `to`. */
export type Splice = [from: number, to: number, text: string];

export interface Draft {
  title: string;
  splices: Splice[];
}

export type Fixer = (location: FixLocation) => Draft[];

export const endOf = (list: TokenList, token: number): number => list.offset(token) + list.text(token).length;

export const insert = (offset: number, text: string): Splice => [offset, offset, text];

export const replace = (list: TokenList, first: number, last: number, text: string): Splice => [
  list.offset(first),
  endOf(list, last),
  text,
];

export const lineStart = ({ source }: TokenList, offset: number): number =>
  offset && source.lastIndexOf('\n', offset - 1) + 1;

export const indentAt = (list: TokenList, token: number): string =>
  /^[ \t]*/.exec(list.source.slice(lineStart(list, list.offset(token)), list.offset(token)))![0];

/** Where the line of `token` ends, if only a comment follows the token there. */
function endOfLineAfter(list: TokenList, token: number): number | undefined {
  const end = list.source.indexOf('\n', endOf(list, token));
  return end >= 0 && end < list.offset(token + 1) ? end : undefined;
}

/** Adds lines after a token: below it where it ends a line, and otherwise beside it. */
export function insertAfter(list: TokenList, token: number, indent: string, lines: string[]): Splice {
  const end = endOfLineAfter(list, token);
  return insert(
    end ?? endOf(list, token),
    lines.map((line) => (end === undefined ? ' ' : `\n${indent}`) + line).join(''),
  );
}

/** Removes tokens, and their line if nothing else is on it. */
export function remove(list: TokenList, first: number, last: number): Splice {
  const start = lineStart(list, list.offset(first));
  const alone =
    !list.source.slice(start, list.offset(first)).trim() && list.source[endOf(list, last)] === '\n';
  return alone ? [start, endOf(list, last) + 1, ''] : [endOf(list, first - 1), endOf(list, last), ''];
}

/** The first token of the statement or declaration that holds `token`, within its block. */
export function statementStart(list: TokenList, token: number): number {
  let start = token;
  while (start > 0 && ![';', '{', '}'].includes(list.text(start - 1)))
    start = Math.min(start - 1, list.partner(start - 1));
  return start;
}

export interface EnclosingFunction {
  /** The tokens of `fn` or `test`, and of the brace that opens the body. */
  keyword: number;
  body: number;
}

export function enclosingFunction(list: TokenList, token: number): EnclosingFunction | undefined {
  // A body opens before the next function starts, and saying so keeps the search linear.
  let next = list.tokens.length;
  for (let keyword = token; keyword >= 0; keyword--) {
    // A block that has ended cannot hold the function.
    if (list.text(keyword) === '}') keyword = Math.min(keyword, list.partner(keyword));
    const declares =
      list.text(keyword) === 'test' || (list.text(keyword) === 'fn' && list.text(keyword + 2) === '(');
    if (!declares) continue;
    const body = bodyOf(list, keyword, next);
    if (list.text(body) === '{' && list.partner(body) >= token) return { keyword, body };
    next = keyword;
  }
  return undefined;
}

/** What makes the function around `token` able to return an error. Undefined if there is none that could. */
export function allowErrors(list: TokenList, token: number): Splice[] | undefined {
  const { keyword = -1, body = -1 } = enclosingFunction(list, token) ?? {};
  if (list.text(keyword) !== 'fn') return keyword < 0 ? undefined : [];
  const returns = list.partner(keyword + 2) + 1;
  if (list.find(returns, body, (text) => text === '!') < body) return [];
  const isFixed =
    ['callconv', 'noreturn', 'type'].includes(list.text(returns)) || list.text(keyword - 1) === 'export';
  return isFixed ? undefined : [insert(list.offset(returns), '!')];
}

/** The name token of the nearest `const`, `var` or parameter called `name` that `token` can see in its function. */
export function localDeclaration(list: TokenList, token: number, name: string): number | undefined {
  const { keyword = token, body = token } = enclosingFunction(list, token) ?? {};
  for (let at = token - 1; at > keyword; at--) {
    if (list.text(at) === '}') at = Math.min(at, list.partner(at));
    const declares = at < body ? list.text(at + 1) === ':' : ['const', 'var'].includes(list.text(at - 1));
    if (declares && list.text(at) === name) return at;
  }
  return undefined;
}
