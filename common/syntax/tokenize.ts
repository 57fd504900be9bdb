export type TokenKind =
  'comment' | 'string' | 'literal' | 'builtin' | 'keyword' | 'type' | 'function' | 'name' | 'symbol';

export interface Token {
  kind: TokenKind;
  text: string;
  from: number;
}

/** The keywords of every release. The functions below take a release's extra ones as `keywords`. */
export const KEYWORDS =
  `addrspace align allowzero and anyframe anytype asm break callconv catch comptime const
  continue defer else enum errdefer error export extern fn for if inline linksection noalias noinline nosuspend
  opaque or orelse packed pub resume return struct suspend switch test threadlocal try union unreachable var
  volatile while`.split(/\s+/);

export const PRIMITIVE_TYPES =
  `anyerror anyopaque bool c_char c_int c_long c_longdouble c_longlong c_short c_uint
  c_ulong c_ulonglong c_ushort comptime_float comptime_int f16 f32 f64 f80 f128 i8 i16 i32 i64 i128 isize
  noreturn type u1 u8 u16 u21 u32 u64 u128 usize void`.split(/\s+/);

export const PRIMITIVE_VALUES = ['false', 'null', 'true', 'undefined'];

const WORDS = new Map<string, TokenKind>([
  ...KEYWORDS.map((word) => [word, 'keyword'] as const),
  ...PRIMITIVE_TYPES.map((word) => [word, 'type'] as const),
  ...PRIMITIVE_VALUES.map((word) => [word, 'literal'] as const),
]);

// No Zig token spans lines, so an unclosed string cannot spoil the lines after it.
const PATTERNS: [TokenKind, RegExp][] = [
  ['name', /[A-Za-z_]\w*|@"(?:[^"\\\n]|\\.)*"?/y],
  ['comment', /\/\/[^\n]*/y],
  // Lazy, since a greedy group overflows the stack on a string of millions of escapes.
  ['string', /\\\\[^\n]*|(["'])[^\n]*?(?:(?<!\\)(?:\\\\)*\1|(?=\n)|$)/y],
  ['builtin', /@\w*/y],
  ['literal', /0x\w*(?:\.[\da-f]\w*)?(?:(?<=p)[-+]\d+)?|\d\w*(?:\.\d\w*)?(?:(?<=e)[-+]\d+)?/iy],
  ['symbol', /\.{2,3}|=>|[=!<>]=|\|\||[^]/uy],
];

function kindOfName(name: string, next: string | undefined, keywords: readonly string[]): TokenKind {
  if (keywords.includes(name)) return 'keyword';
  if (/^(?:[iu]\d+$|[A-Z])/.test(name)) return 'type';
  return WORDS.get(name) ?? (next === '(' ? 'function' : 'name');
}

/** The token that starts at `from`, which must be inside the text. */
export function readToken(source: string, from: number, keywords: readonly string[] = []): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    const text = pattern.exec(source)?.[0];
    if (!text) continue;
    return {
      kind: kind === 'name' ? kindOfName(text, source[from + text.length], keywords) : kind,
      text,
      from,
    };
  }
  throw new RangeError(`No token at ${from}: the text has ${source.length} characters.`);
}

/** Splits any text, valid Zig or not, leaving out white space. */
export function tokenize(source: string, keywords?: readonly string[]): Token[] {
  const tokens: Token[] = [];
  const nextToken = /\S/g;
  for (let found; (found = nextToken.exec(source));) {
    const token = readToken(source, found.index, keywords);
    tokens.push(token);
    nextToken.lastIndex = token.from + token.text.length;
  }
  return tokens;
}
