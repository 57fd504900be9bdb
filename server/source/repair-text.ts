import {
  examineCharacter,
  examineFence,
  examineLiteral,
  type Complaint,
  type RepairKind,
} from './findings.ts';
import { skipLiteral, type Language } from '../../common/syntax/literals.ts';
import { MAYBE_STRAY } from './stray-characters.ts';

/** Something that cannot be fixed without a guess, at an index of the original text. */
export interface Problem extends Complaint {
  index: number;
  length: number;
}

export interface Repaired {
  text: string;
  repairs: Set<RepairKind>;
  problems: Problem[];
  /** The first string literal that holds a non-breaking space, which is never touched. */
  keptSpaceAt: number | undefined;
}

const MAX_PROBLEMS = 20;
/** Far more than a pasted program has, and few enough not to hold up the event loop. */
const MAX_EXAMINED = 100_000;
const TOO_MANY = {
  message: 'too many non-breaking spaces or other stray characters in the code',
  hint: 'Copy the code again from a plain-text source.',
};
const SUSPECT = new RegExp(`\`{3}|~{3}|${MAYBE_STRAY.source}`);

/**
 * Undoes what web pages and word processors do to code, outside comments and literals. Whatever remains
 * keeps its line and its UTF-16 index in that line, so positions hold in the text that was sent.
 */
export function repairText(text: string, language: Language): Repaired {
  const result: Repaired = { text, repairs: new Set(), problems: [], keptSpaceAt: undefined };
  if (!SUSPECT.test(text)) return result;

  const content = { start: text.length - text.trimStart().length, end: text.trimEnd().length };
  const pieces: string[] = [];
  let copied = 0;
  let examined = 0;
  const stops = new RegExp(`["']|/[/*]|\\\\\\\\|${SUSPECT.source}`, 'g');
  for (let stop; (stop = stops.exec(text)) && result.problems.length < MAX_PROBLEMS;) {
    const at = stop.index;
    const literalEnd = skipLiteral(text, at, language);
    if (literalEnd > at) {
      const literal = text.slice(at, literalEnd);
      if (literal[0] !== '/' && literal.includes('\u00A0')) result.keptSpaceAt ??= at;
      const unclosed = examineLiteral(literal);
      if (unclosed) result.problems.push({ index: at + unclosed.offset, length: 1, ...unclosed });
      stops.lastIndex = literalEnd;
      continue;
    }
    if (++examined > MAX_EXAMINED) {
      result.problems.push({ index: at, length: 1, ...TOO_MANY });
      break;
    }
    const finding = examineFence(text, at, content) ?? examineCharacter(text, at);
    if (finding && 'kind' in finding) {
      pieces.push(text.slice(copied, at), finding.text);
      copied = finding.end;
      result.repairs.add(finding.kind);
    } else if (finding) {
      const { end, message, hint } = finding;
      result.problems.push({ index: at, length: end - at, message, hint });
    }
    stops.lastIndex = finding?.end ?? at + 1;
  }
  return { ...result, text: pieces.join('') + text.slice(copied) };
}
