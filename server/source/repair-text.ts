import { endOfLine, skipLiteral, type Language } from './literals.ts';
import { describeStray, isInvisible, isOddSpace, straightQuoteFor } from './stray-characters.ts';

export type RepairKind = 'space' | 'invisible' | 'quotes' | 'fence';

/** Something that cannot be mended without a guess, at an index of the original text. */
export interface Problem {
  index: number;
  length: number;
  message: string;
  hint: string;
}

export interface Repaired {
  text: string;
  repairs: Set<RepairKind>;
  problems: Problem[];
  /** The first string literal that holds a non-breaking space, which is never touched. */
  keptSpaceAt: number | undefined;
}

type Finding = { end: number } & ({ kind: RepairKind; text: string } | Pick<Problem, 'message' | 'hint'>);

const MAX_PROBLEMS = 20;
const NEEDS_A_LOOK = /[^\0-\x7F]|```|~~~/; // eslint-disable-line no-control-regex
/** Inside curly quotes, these show that the text itself may have been restyled too. */
const RESTYLED = /["\u00A0\u2010-\u2015\u2018-\u201F\u2026\u2032\u2033]/;

/**
 * Undoes what web pages and word processors do to code, outside comments and literals. Whatever remains
 * keeps its line and its UTF-16 index in that line, so positions hold in the text that was sent.
 */
export function repairText(text: string, language: Language): Repaired {
  const result: Repaired = { text, repairs: new Set(), problems: [], keptSpaceAt: undefined };
  if (!NEEDS_A_LOOK.test(text)) return result;

  const content = { start: text.length - text.trimStart().length, end: text.trimEnd().length };
  const pieces: string[] = [];
  let copied = 0;
  let at = 0;
  while (at < text.length && result.problems.length < MAX_PROBLEMS) {
    const literalEnd = skipLiteral(text, at, language);
    if (literalEnd > at) {
      if (text[at] !== '/' && text.slice(at, literalEnd).includes('\u00A0')) result.keptSpaceAt ??= at;
      at = literalEnd;
      continue;
    }
    const finding = text.charCodeAt(at) > 0x7f ? examineCharacter(text, at) : examineFence(text, at, content);
    if (finding && 'kind' in finding) {
      pieces.push(text.slice(copied, at), finding.text);
      copied = finding.end;
      result.repairs.add(finding.kind);
    } else if (finding) {
      const { end, message, hint } = finding;
      result.problems.push({ index: at, length: end - at, message, hint });
    }
    at = finding?.end ?? at + 1;
  }
  return { ...result, text: pieces.join('') + text.slice(copied) };
}

function examineFence(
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

function examineCharacter(text: string, at: number): Finding | undefined {
  const char = text[at]!;
  if (isOddSpace(char)) {
    const end = endOfRun(text, at, isOddSpace);
    return { kind: 'space', text: ' '.repeat(end - at), end };
  }
  const quote = straightQuoteFor(char);
  const mended = quote && straightenQuotes(text, at, quote);
  if (mended) return mended;

  const stray = describeStray(char);
  if (!stray) return undefined;
  let end = quote ? endOfLine(text, at) : at + 1;
  if (isInvisible(char)) {
    end = endOfRun(text, at, isInvisible);
    // Dropping it anywhere else would move the code that follows.
    if (end === text.length || text[end] === '\n') return { kind: 'invisible', text: '', end };
  }
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return { end, message: `${stray.name} (U+${code}) in the code`, hint: stray.remedy };
}

function straightenQuotes(text: string, start: number, quote: string): Finding | undefined {
  let close = start + 1;
  while (close < text.length && text[close] !== '\n' && straightQuoteFor(text[close]!) !== quote) close++;
  if (close === text.length || text[close] === '\n') return undefined;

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
