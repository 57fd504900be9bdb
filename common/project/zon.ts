// Reads as much of ZON as a build.zig.zon has, keeping positions so that the text can be edited.
import { utf8Decode, utf8Encode } from '../text/bytes.ts';

/** Offsets in the text; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export type Zon = Range &
  (
    | { kind: 'string' | 'enum' | 'word'; text: string }
    | { kind: 'struct'; fields: Map<string, Zon>; items: Zon[] }
  );

export class ZonError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

const MAX_DEPTH = 32;
const SPACE = /(?:\s+|\/\/[^\n]*)*/y;
const STRING = /"(?:[^"\\\n]|\\.)*"/y;
const LINES = /(?:\\\\[^\n]*\s*)+/y;
const NAME = /\.(?:@"(?:[^"\\\n]|\\.)*"|[A-Za-z_]\w*)/y;
const WORD = /-?\w[\w.]*|'(?:[^'\\\n]|\\.)*'/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function unquote(literal: string): string {
  const parts = literal.slice(1, -1).match(/\\x\w\w|\\u\{\w{1,6}\}|\\.|[^\\]+/g) ?? [];
  const bytes = parts.flatMap((part) => {
    if (part.startsWith('\\x')) return [parseInt(part.slice(2), 16)];
    const point = part.startsWith('\\u{') ? parseInt(part.slice(3), 16) : NaN;
    if (point <= 0x10ffff) return [...utf8Encode(String.fromCodePoint(point))];
    return [...utf8Encode(part.startsWith('\\') ? (ESCAPES[part[1]!] ?? part.slice(1)) : part)];
  });
  return utf8Decode(Uint8Array.from(bytes));
}

/** A Zig string literal that holds `text`. */
export function zigString(text: string): string {
  const escape = (byte: number): string =>
    byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c
      ? String.fromCharCode(byte)
      : `\\x${byte.toString(16).padStart(2, '0')}`;
  return `"${Array.from(utf8Encode(text), escape).join('')}"`;
}

/** Throws a `ZonError`. */
export function parseZon(source: string): Zon {
  let at = 0;
  let end = 0;

  function take(token: RegExp | string): string | undefined {
    let text: string | undefined;
    if (typeof token === 'string') text = source.startsWith(token, at) ? token : undefined;
    else [text] = Object.assign(token, { lastIndex: at }).exec(source) ?? [];
    if (text === undefined) return undefined;
    SPACE.lastIndex = end = at + text.length;
    at = end + SPACE.exec(source)![0].length;
    return text;
  }

  function fail(wanted: string): never {
    throw new ZonError(`expected ${wanted}`, at);
  }

  const nameOf = (token: string): string => (token[1] === '@' ? unquote(token.slice(2)) : token.slice(1));

  function struct(start: number, depth: number): Zon {
    if (depth > MAX_DEPTH) fail('less nesting');
    const [fields, items] = [new Map<string, Zon>(), [] as Zon[]];
    while (!take('}')) {
      const first = value(depth + 1);
      if (first.kind !== 'enum' || !take('=')) items.push(first);
      else fields.set(first.text, value(depth + 1));
      if (!take(',') && source[at] !== '}') fail("',' after initializer");
    }
    return { kind: 'struct', fields, items, start, end };
  }

  function value(depth: number): Zon {
    const start = at;
    let token: string | undefined;
    if (take(/\.\s*\{/y)) return struct(start, depth);
    if ((token = take(STRING))) return { kind: 'string', text: unquote(token), start, end };
    if ((token = take(LINES)))
      return { kind: 'string', text: token.trim().replace(/^\s*\\\\/gm, ''), start, end };
    if ((token = take(NAME))) return { kind: 'enum', text: nameOf(token), start, end };
    if ((token = take(WORD))) return { kind: 'word', text: token, start, end };
    return fail('a value');
  }

  take('');
  const root = value(0);
  return at < source.length ? fail('the end of the file') : root;
}
