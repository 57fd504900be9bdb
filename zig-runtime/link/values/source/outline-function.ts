// What the debug information gets wrong or leaves out, read from a function's text: where each variable is
// initialized and in scope, what is deferred, and which returns only pass on the error of a call.
import { isName, TokenList } from '../../../../common/syntax/token-list.ts';
import { utf8Encode } from '../../../../common/text/bytes.ts';
import { lastAtOrBefore } from '../../../../common/text/search.ts';

const COLUMNS = 2 ** 24;

/** A line and a byte column, as one number that compares as they do. */
export const positionOf = (line: number, column: number): number => line * COLUMNS + column;
export const lineOf = (position: number): number => Math.floor(position / COLUMNS);

export type Range = [from: number, to: number];
export const holds = ([from, to]: Range, position: number): boolean => from <= position && position < to;

export interface Local {
  name: string;
  /** Where its declaration starts. */
  start: number;
  /** From where it is initialized. */
  scope: Range;
  /** The code of its stated type. */
  annotation: string | undefined;
  startsUndefined: boolean;
  /** It is in an `inline` loop or prong, and so is compiled once for each copy. */
  isCopied: boolean;
}

export interface FunctionOutline {
  /** In the order declared. */
  locals: Local[];
  defers: { code: Range; scope: Range }[];
  /** For a `try` or `return` that passes on the error of a call, the position of that call. */
  passesOn: Map<number, number>;
}

const BRANCHES = ['if', 'while', 'for'];
const EXPRESSION_ENDS = ['', ';', ',', ')', ']', '}', 'else'];
/** These bind no tighter than `catch`. */
const HANDLER_ENDS = ['catch', 'orelse', 'and', 'or', '==', '!=', '<', '>', '<=', '>=', '&', '^', '|'];

export const unquoted = (name: string): string => (name.startsWith('@"') ? name.slice(2, -1) : name);

export const afterCaptures = (list: TokenList, at: number): number =>
  list.text(at) === '|' ? list.find(at + 1, list.tokens.length, (text) => text === '|') + 1 : at;

function afterBranch(list: TokenList, keyword: number): number {
  const end = afterBody(list, afterCaptures(list, list.partner(keyword + 1) + 1));
  return list.text(end) === 'else' ? afterBody(list, afterCaptures(list, end + 1)) : end;
}

/** The token after the block or expression that starts at `start`. */
export function afterBody(list: TokenList, start: number, stops: string[] = []): number {
  let at = start;
  // A loop's continue expression, and then a label.
  if (list.text(at) === ':') at = list.partner(at + 1) + 1;
  if (list.text(at + 1) === ':' && isName(list.tokens[at])) at += 2;
  while (['inline', 'comptime', 'nosuspend'].includes(list.text(at))) at++;
  if (list.text(at) === '{') return list.partner(at) + 1;
  if (list.text(at) === 'switch') return list.partner(list.partner(at + 1) + 1) + 1;
  if (BRANCHES.includes(list.text(at))) return afterBranch(list, at);
  while (!EXPRESSION_ENDS.includes(list.text(at)) && !stops.includes(list.text(at)))
    at = BRANCHES.includes(list.text(at)) ? afterBranch(list, at) : Math.max(at, list.partner(at)) + 1;
  return at;
}

/** The token after the loop or the prong that `inline` starts. */
function afterCopies(list: TokenList, keyword: number): number {
  if (BRANCHES.includes(list.text(keyword + 1))) return afterBranch(list, keyword + 1);
  return afterBody(
    list,
    afterCaptures(list, list.find(keyword, list.tokens.length, (text) => text === '=>') + 1),
  );
}

/** The token after the fields, indexes and calls that follow the name at `start`. */
function afterChain(list: TokenList, start: number): number {
  let at = list.text(start) === '.' ? start : start + 1;
  while (['.', '(', '['].includes(list.text(at))) at = list.text(at) === '.' ? at + 2 : list.partner(at) + 1;
  return at;
}

/** If the token before `end` closes a call of a function, the token that opens it. */
function callBefore(list: TokenList, end: number): number | undefined {
  const open = list.partner(end - 1);
  const isCall =
    list.text(end - 1) === ')' &&
    (isName(list.tokens[open - 1]) || [')', ']', '?'].includes(list.text(open - 1)));
  return isCall ? open : undefined;
}

function opensCaptures(list: TokenList, bar: number): boolean {
  const before = list.text(bar - 1);
  if (before === ')') return BRANCHES.includes(list.text(list.partner(bar - 1) - 1));
  return ['catch', 'else', '=>', 'errdefer'].includes(before);
}

/** The `{` or the `;` that follows the parameters at `open` and the return type. */
export const bodyOfFunction = (list: TokenList, open: number): number =>
  list.find(list.partner(open) + 1, list.tokens.length, (text, at) => {
    const before = list.text(list.text(at - 1) === ')' ? list.partner(at - 1) - 1 : at - 1);
    return (
      text === ';' ||
      (text === '{' && !['struct', 'enum', 'union', 'opaque', 'error', 'switch'].includes(before))
    );
  });

/** `lines` begin with the function's first, which is line `firstLine` of its file. */
export function outlineFunction(lines: readonly string[], firstLine: number): FunctionOutline {
  const list = new TokenList(lines.join('\n'));
  const lineStarts = [0];
  for (const { length } of lines) lineStarts.push(lineStarts.at(-1)! + length + 1);
  const isAscii = !/[^\0-\x7f]/.test(list.source);
  function positionAt(token: number): number {
    const offset = list.offset(token);
    const index = lastAtOrBefore(lines.length, (line) => lineStarts[line]!, offset);
    const before = offset - lineStarts[index]!;
    return positionOf(
      firstLine + index,
      1 + (isAscii ? before : utf8Encode(lines[index]!.slice(0, before)).length),
    );
  }
  const blockEnd = (token: number): number => positionAt(list.partner(list.enclosing(token))) + 1;

  const outline: FunctionOutline = { locals: [], defers: [], passesOn: new Map() };
  let copiesEnd = 0;
  function declare(name: number, end: number, scope: Range): void {
    const isTyped = list.text(name + 1) === ':';
    const typeEnd = list.find(name, end, (text) => text === '=' || text === ',' || text === 'align');
    outline.locals.push({
      name: unquoted(list.text(name)),
      start: positionAt(name),
      scope,
      annotation: isTyped ? list.code(name + 2, typeEnd) : undefined,
      startsUndefined: list.text(end - 2) === '=' && list.text(end - 1) === 'undefined',
      isCopied: name < copiesEnd,
    });
  }

  function visitFunction(open: number): void {
    const body = bodyOfFunction(list, open);
    if (list.text(body) !== '{') return;
    for (const [start, end] of list.items(open)) {
      const name = ['comptime', 'noalias'].includes(list.text(start)) ? start + 1 : start;
      if (list.text(name + 1) === ':')
        declare(name, end, [positionAt(body) + 1, positionAt(list.partner(body)) + 1]);
    }
  }

  /** A handler that assigns nothing before it returns its error only passes that on. */
  function visitHandler(keyword: number, end: number): void {
    const call = callBefore(list, keyword);
    if (call === undefined || HANDLER_ENDS.includes(list.text(list.chainStart(keyword) - 1))) return;
    for (let at = keyword + 4; at < end && list.text(at) !== '='; at++) {
      const isSameError =
        list.text(at + 1) === list.text(keyword + 2) && EXPRESSION_ENDS.includes(list.text(at + 2));
      if (list.text(at) === 'return' && isSameError) outline.passesOn.set(positionAt(at), positionAt(call));
    }
  }

  function visitCaptures(bar: number): void {
    const body = afterCaptures(list, bar);
    const isCatch = list.text(bar - 1) === 'catch';
    const end = afterBody(list, body, isCatch ? HANDLER_ENDS : []);
    for (let at = bar + 1; at < body; at++)
      if (isName(list.tokens[at])) declare(at, at, [positionAt(body), positionAt(end)]);
    if (isCatch) visitHandler(bar - 1, end);
  }

  function visitExit(keyword: number): void {
    if (list.tokens[keyword + 1]?.kind === 'keyword' || list.text(keyword + 1) === '(') return;
    const end = afterChain(list, keyword + 1);
    const call = callBefore(list, end);
    if (call !== undefined && (list.text(keyword) === 'try' || EXPRESSION_ENDS.includes(list.text(end))))
      outline.passesOn.set(positionAt(keyword), positionAt(call));
  }

  list.tokens.forEach(({ kind, text }, at) => {
    if (text === '|' && opensCaptures(list, at)) visitCaptures(at);
    else if (kind !== 'keyword') return;
    else if (text === 'fn' && list.text(at + 2) === '(' && isName(list.tokens[at + 1])) visitFunction(at + 2);
    else if (text === 'try' || text === 'return') visitExit(at);
    else if (text === 'inline' && list.text(at + 1) !== 'fn')
      copiesEnd = Math.max(copiesEnd, afterCopies(list, at));
    else if (text === 'defer' || text === 'errdefer') {
      const end = positionAt(afterBody(list, afterCaptures(list, at + 1)));
      outline.defers.push({ code: [positionAt(at), end], scope: [end, blockEnd(at)] });
    } else if ((text === 'const' || text === 'var') && ['{', '}', ';', ','].includes(list.text(at - 1))) {
      const end = list.find(at, list.tokens.length, (each) => each === ';');
      declare(at + 1, end, [positionAt(end) + 1, blockEnd(at)]);
    }
  });
  return outline;
}

const LITERALS_AND_COMMENTS = /\/\/.*|\\\\.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

/** The lines from `first` to the one that closes the function's body. */
export function linesOfFunction(lines: readonly string[], first: number): readonly string[] {
  let depth = 0;
  let last = first;
  for (; last < lines.length; last++) {
    const code = lines[last - 1]!.replace(LITERALS_AND_COMMENTS, '');
    for (const character of code) {
      if (character === '{' || character === '(') depth++;
      else if (character === '}' || character === ')') depth--;
    }
    // A return type may end in a brace too, and then the body's follows.
    if (depth <= 0 && code.includes('}') && !/^\s*[{!]/.test(lines[last]!)) break;
  }
  return lines.slice(first - 1, last);
}
