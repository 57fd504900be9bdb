import { endOfLine, skipLiteral } from '../../common/syntax/literals.ts';
import {
  CURLY_DOUBLE,
  CURLY_SINGLE,
  describeStray,
  isInvisible,
  isOddSpace,
  straightQuoteFor,
  type Stray,
} from './stray-characters.ts';

export type RepairKind = 'space' | 'invisible' | 'quotes' | 'fence';

export interface Complaint {
  message: string;
  hint: string;
}

/** What to put in place of the text up to `end`, or why nothing can be. */
export type Finding = { end: number } & ({ kind: RepairKind; text: string } | Complaint);

const CLOSES_DOUBLE = new RegExp(`[${CURLY_DOUBLE}\\n]`);
const CLOSES_SINGLE = new RegExp(`[${CURLY_SINGLE}\\n]`);
/** Inside curly quotes, these show that the text itself may have been restyled too. */
const RESTYLED = /["\u00A0\u2010-\u2015\u2018-\u201F\u2026\u2032\u2033]/;

export function examineFence(
  text: string,
  at: number,
  content: { start: number; end: number },
): Finding | undefined {
  const mark = text[at];
  if ((mark !== '`' && mark !== '~') || text[at + 1] !== mark || text[at + 2] !== mark) return undefined;
  const fence = /^(?:`+|~+)(?: ?[\w{][\w {}.,="-]*)?[ \t]*/.exec(text.slice(at, at + 80))![0];
  const end = at + fence.length;
  const opens = at === content.start && (end === text.length || text[end] === '\n');
  if (opens || end >= content.end) return { kind: 'fence', text: '', end };
  // Three tildes are also three operators.
  if (mark === '~') return undefined;
  return {
    end,
    message: 'Markdown code fence in the source',
    hint: 'Keep only the code between the fences.',
  };
}

export function examineCharacter(text: string, at: number): Finding | undefined {
  const char = text[at]!;
  if (isOddSpace(char)) {
    const end = endOfRun(text, at, isOddSpace);
    return { kind: 'space', text: ' '.repeat(end - at), end };
  }
  const quote = straightQuoteFor(char);
  const fixed = quote && straightenQuotes(text, at, quote);
  if (fixed) return fixed;

  const stray = describeStray(char);
  if (!stray) return undefined;
  let end = quote ? endOfLine(text, at) : at + 1;
  if (isInvisible(char)) {
    end = endOfRun(text, at, isInvisible);
    // Dropping it anywhere else would move the code that follows.
    if (end === text.length || text[end] === '\n') return { kind: 'invisible', text: '', end };
  }
  return { end, ...complainOf(char, stray) };
}

/** A literal that opens with a straight quote and never closes, because a curly one took its place. */
export function examineLiteral(literal: string): ({ offset: number } & Complaint) | undefined {
  const quote = literal[0];
  if ((quote !== '"' && quote !== "'") || literal.endsWith(quote)) return undefined;
  const offset = literal.search(quote === '"' ? CLOSES_DOUBLE : CLOSES_SINGLE);
  const char = literal[offset];
  const stray = char && describeStray(char);
  return stray ? { offset, ...complainOf(char, stray) } : undefined;
}

function complainOf(char: string, { name, remedy }: Stray): Complaint {
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return { message: `${name} (U+${code}) in the code`, hint: remedy };
}

function straightenQuotes(text: string, start: number, quote: string): Finding | undefined {
  const rest = text.slice(start + 1);
  const length = rest.search(quote === '"' ? CLOSES_DOUBLE : CLOSES_SINGLE);
  if (length < 0 || rest[length] === '\n') return undefined;

  const close = start + 1 + length;
  const inside = text.slice(start + 1, close);
  const literal = quote + inside + quote;
  const closesThere = skipLiteral(`${literal} `, 0, 'zig') === literal.length;
  return closesThere && !RESTYLED.test(inside)
    ? { kind: 'quotes', text: literal, end: close + 1 }
    : undefined;
}

function endOfRun(text: string, start: number, belongs: (char: string) => boolean): number {
  let end = start;
  while (end < text.length && belongs(text[end]!)) end++;
  return end;
}
