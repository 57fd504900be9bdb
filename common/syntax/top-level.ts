import { tokenize } from './tokenize.ts';

/** Whole lines of a file that hold one declaration or statement, with the comments above it. */
export interface Item {
  text: string;
  /** The text from its first token on. */
  code: string;
  /** What it declares. A test's name is "test". */
  name?: string;
  /** It is a bare statement, or a variable among them, so it belongs in `main`. */
  inMain?: boolean;
}

const ONLY_AT_TOP = /^(?:pub|export|extern|test|(?:(?:no)?inline )?fn)\b/;
/** A local type cannot name itself, and functions above `main` may use any of these. */
const BEST_AT_TOP = /^const (?:[A-Z]|\w+ = (?:@import|std\.[\w.]+;))/;
const VARIABLE = /^(?:comptime \{|(?:const|var|threadlocal|usingnamespace) (?!.*\b(?:try|init\.\w+)\b))/;

function splitItems(source: string): Item[] {
  const starts: [line: number, token: number][] = [];
  let depth = 0;
  let nextLine = 0;
  for (const { kind, text, from } of tokenize(source)) {
    if (kind === 'comment') continue;
    if (from >= nextLine && !/^(?:else|catch|orelse|[;.])$/.test(text)) starts.push([nextLine, from]);
    depth += +'([{'.includes(text) - +')]}'.includes(text);
    nextLine = (!depth && ';}'.includes(text) && source.indexOf('\n', from) + 1) || Infinity;
  }
  return starts.map(([line, token], index) => {
    const end = starts[index + 1]?.[0];
    const code = source.slice(token, end);
    const name = /^(?:test\b|(?:\w+ )*?(?:fn|const|var) \w+)/.exec(code)?.[0].split(' ').at(-1);
    return { text: source.slice(line, end), code, name };
  });
}

/**
 * Splits a file that may have bare statements, and says which lines `main` would have to enclose.
 * With `variablesToo`, variables go there even if no statement follows.
 */
export function topLevelItems(source: string, variablesToo = false): Item[] {
  const items = splitItems(source);
  const isDeclaration = ({ code }: Item): boolean => ONLY_AT_TOP.test(code) || BEST_AT_TOP.test(code);
  const first = items.findIndex((item) => !isDeclaration(item) && !VARIABLE.test(item.code));
  if (first < 0 && !variablesToo) return items;
  for (const item of items.slice(
    items.slice(0, first < 0 ? undefined : first).findLastIndex(isDeclaration) + 1,
  )) {
    if (ONLY_AT_TOP.test(item.code)) break;
    item.inMain = true;
  }
  return items;
}

/** The first line of a `main` for these statements. Only code for 0.16 or later can ask for `init`. */
export const mainHeader = (statements: string): string =>
  `pub fn main(${/(?<![.\w])init\.\w/.test(statements) ? 'init: std.process.Init' : ''}) !void {\n`;
