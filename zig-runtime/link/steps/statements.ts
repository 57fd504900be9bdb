// A file's statements as a tree. The debug information has only positions, and many of those for one statement.
import { isName, TokenList } from '../../../common/syntax/token-list.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { lastAtOrBefore } from '../../../common/text/search.ts';
import {
  afterBody,
  afterCaptures,
  bodyOfFunction,
  holds,
  lineOf,
  positionOf,
  type Range,
} from '../values/source/outline-function.ts';

export interface Statement {
  range: Range;
  /** A `block` is no step, and `copies` is a block that is compiled several times. `idle` has no code to run. */
  kind: 'plain' | 'return' | 'break' | 'continue' | 'defer' | 'errdefer' | 'block' | 'copies' | 'idle';
  loop?: 'runtime' | 'inline';
  /** At most one of its parent's children that have this is run. */
  isArm?: boolean;
  parent: Statement | undefined;
  children: Statement[];
}

const CONTAINERS = ['struct', 'enum', 'union', 'opaque', 'error'];
const LOOPS = ['while', 'for'];
const BRANCHES = ['if', ...LOOPS];
const KINDS = ['return', 'break', 'continue', 'defer', 'errdefer'] as const;
const BEFORE_BLOCK = new Set(
  '| else => : catch orelse defer errdefer comptime = ( , return and or'.split(' '),
);
/** A prong without any of these only gives a value. */
const ACTIONS = new Set('( = return break continue unreachable try'.split(' '));

export const isDeferred = ({ kind }: Statement): boolean => kind === 'defer' || kind === 'errdefer';

/** The innermost of `statements` and their descendants that has this position. */
export function statementAt(statements: Statement[], position: number): Statement | undefined {
  const found = statements[lastAtOrBefore(statements.length, (at) => statements[at]!.range[0], position)];
  if (!found || !holds(found.range, position)) return undefined;
  return statementAt(found.children, position) ?? found;
}

/** The body of each function and test. That of a function in a local container is a child, with no parent. */
export function readBodies(source: string): Statement[] {
  const list = new TokenList(source);
  const lineStarts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const isAscii = !/[^\0-\x7f]/.test(source);
  function positionAt(token: number): number {
    const offset = list.offset(token);
    const line = lastAtOrBefore(lineStarts.length, (index) => lineStarts[index]!, offset);
    const start = lineStarts[line]!;
    return positionOf(
      line + 1,
      1 + (isAscii ? offset - start : utf8Encode(source.slice(start, offset)).length),
    );
  }

  function add(parent: Statement, kind: Statement['kind'], start: number, end: number): Statement {
    const range: Range = [positionAt(start), positionAt(end - 1) + list.text(end - 1).length];
    parent.children.push({ range, kind, parent, children: [] });
    return parent.children.at(-1)!;
  }

  const afterLabel = (at: number): number =>
    list.text(at + 1) === ':' && isName(list.tokens[at]) ? at + 2 : at;
  function keywordOf(start: number): number {
    const at = afterLabel(start);
    return list.text(at) === 'inline' ? at + 1 : at;
  }

  function endOfStatement(start: number, limit: number): number {
    const keyword = keywordOf(list.text(start) === 'comptime' ? start + 1 : start);
    const text = list.text(keyword);
    if (text === 'defer' || text === 'errdefer') return afterBody(list, afterCaptures(list, keyword + 1));
    const end = text === '{' || text === 'switch' || BRANCHES.includes(text) ? afterBody(list, keyword) : -1;
    const goesOn = end < 0 || list.text(end) === 'catch' || list.text(end) === 'orelse';
    return goesOn ? list.find(start, limit, (each) => each === ';') : end;
  }

  function readBlock(parent: Statement, open: number): Statement {
    const close = list.partner(open);
    const block = add(parent, 'block', open, close + 1);
    for (let start = open + 1, end; start < close; start = list.text(end) === ';' ? end + 1 : end) {
      end = Math.min(close, Math.max(start + 1, endOfStatement(start, close)));
      readStatement(block, start, end);
    }
    return block;
  }

  function readStatement(parent: Statement, start: number, end: number): Statement {
    const keyword = keywordOf(start);
    const text = list.text(keyword);
    if (text === '{' && list.partner(keyword) === end - 1) return readBlock(parent, keyword);
    const isIdle = text === 'comptime' || (end - start <= 4 && /^_ ?= ?&?\w+$/.test(list.code(start, end)));
    const statement = add(
      parent,
      isIdle ? 'idle' : (KINDS.find((kind) => kind === text) ?? 'plain'),
      start,
      end,
    );
    if (!BRANCHES.includes(text)) {
      if (!isIdle) readParts(statement, start, end);
      return statement;
    }
    let body = afterCaptures(list, list.partner(keyword + 1) + 1);
    if (list.text(body) === ':') body = list.partner(body + 1) + 1;
    readParts(statement, keyword, body);
    const bodyEnd = Math.min(end, afterBody(list, body));
    const hasElse = bodyEnd < end && list.text(bodyEnd) === 'else';
    readArm(statement, body, hasElse ? bodyEnd : end, text === 'if');
    if (hasElse) readArm(statement, afterCaptures(list, bodyEnd + 1), end, text === 'if');
    return statement;
  }

  /** An arm without braces is a step of its own only on a line of its own. */
  function readArm(parent: Statement, start: number, end: number, isArm: boolean): void {
    const text = list.text(keywordOf(start));
    const isApart = lineOf(positionAt(start)) > lineOf(parent.range[0]);
    if (start < end && (isApart || text === '{' || LOOPS.includes(text)))
      readStatement(parent, start, end).isArm = isArm;
    else readParts(parent, start, end);
  }

  function readProngs(parent: Statement, open: number): void {
    // A labelled switch may go from one prong to another.
    const isArm = list.text(list.partner(open - 1) - 2) !== ':';
    let isInline = false;
    for (const [start, end] of list.items(open)) {
      isInline ||= list.text(start) === 'inline';
      const arrow = list.find(start, end, (text) => text === '=>');
      if (arrow === end) continue;
      // The comma between two captures splits the prong, so its end is looked for again.
      const body = afterCaptures(list, arrow + 1);
      const bodyEnd = list.find(body, list.partner(open), (text) => text === ',');
      if (list.tokens.slice(body, bodyEnd).some(({ text }) => ACTIONS.has(text)))
        readArm(isInline ? add(parent, 'copies', body, bodyEnd) : parent, body, bodyEnd, isArm);
      isInline = false;
    }
  }

  function readParts(parent: Statement, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const text = list.text(at);
      if (LOOPS.includes(text)) parent.loop ??= list.text(at - 1) === 'inline' ? 'inline' : 'runtime';
      if (text !== '{') continue;
      const isAfterParentheses = list.text(at - 1) === ')';
      const before = list.text(isAfterParentheses ? list.partner(at - 1) - 1 : at - 1);
      if (CONTAINERS.includes(before)) readContainer(parent, at + 1, list.partner(at));
      else if (before === 'switch') readProngs(parent, at);
      else if (isAfterParentheses ? [...BRANCHES, ':'].includes(before) : BEFORE_BLOCK.has(before))
        readBlock(parent, at);
      else continue;
      at = Math.max(at, list.partner(at));
    }
  }

  function readContainer(holder: Statement, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const isFunction = list.text(at) === 'fn' && list.text(at + 2) === '(' && isName(list.tokens[at + 1]);
      if (!isFunction && list.text(at) !== 'test') continue;
      const body = isFunction ? bodyOfFunction(list, at + 2) : list.find(at, end, (text) => text === '{');
      if (list.text(body) !== '{') continue;
      const block = readBlock(holder, body);
      // The code that stores the parameters has a position before the body.
      block.range[0] = positionAt(at);
      block.parent = undefined;
      at = list.partner(body);
    }
  }

  const file: Statement = { range: [0, Infinity], kind: 'block', parent: undefined, children: [] };
  readContainer(file, 0, list.tokens.length);
  return file.children;
}
