// Reads as much of ZON as a build.zig.zon has, keeping positions so that the text can be edited.
import { tokenize, type Token } from '../syntax/tokenize.ts';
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
  const tokens = tokenize(source).filter(({ kind }) => kind !== 'comment');
  let at = 0;
  let end = 0;
  const offset = (): number => tokens[at]?.from ?? source.length;

  function take(wanted: string | RegExp): string | undefined {
    const token: Token | undefined = tokens[at];
    if (!token || !(typeof wanted === 'string' ? token.text === wanted : wanted.test(token.text)))
      return undefined;
    at++;
    end = token.from + token.text.length;
    return token.text;
  }

  function fail(wanted: string, where = offset()): never {
    throw new ZonError(`expected ${wanted}`, where);
  }

  function struct(start: number, depth: number): Zon {
    if (depth > MAX_DEPTH) fail('less nesting');
    const [fields, items] = [new Map<string, Zon>(), [] as Zon[]];
    while (!take('}')) {
      const first = value(depth + 1);
      if (first.kind !== 'enum' || !take('=')) items.push(first);
      else fields.set(first.text, value(depth + 1));
      if (!take(',') && tokens[at]?.text !== '}') fail("',' after initializer");
    }
    return { kind: 'struct', fields, items, start, end };
  }

  function value(depth: number): Zon {
    const start = offset();
    let token: string | undefined;
    if (take('.')) {
      if (take('{')) return struct(start, depth);
      token = take(/^(?:[A-Za-z_]|@".*"$)/) ?? fail('a value', start);
      return { kind: 'enum', text: token[0] === '@' ? unquote(token.slice(1)) : token, start, end };
    }
    if ((token = take(/^".*"$/s))) return { kind: 'string', text: unquote(token), start, end };
    const lines: string[] = [];
    while ((token = take(/^\\\\/))) lines.push(token.slice(2).replace(/\r$/, ''));
    if (lines.length > 0) return { kind: 'string', text: lines.join('\n'), start, end };
    const sign = take('-') ?? '';
    return { kind: 'word', text: sign + (take(/^[\w']/) ?? fail('a value', start)), start, end };
  }

  const root = value(0);
  return at < tokens.length ? fail('the end of the file') : root;
}
