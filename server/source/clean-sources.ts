import { utf8Encode } from '../../common/text/bytes.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import { decodeSource } from '../../common/text/decode-source.ts';
import type { RepairKind } from './findings.ts';
import { endOfLine } from '../../common/syntax/literals.ts';
import { repairText, type Problem, type Repaired } from './repair-text.ts';

export interface CleanedSources {
  files: Files;
  /** What could not be fixed without a guess. If there is any, the files should not be compiled. */
  diagnostics: Diagnostic[];
  notices: string[];
}

const SOURCE_NAME = /\.(?:zig|zon|c|h)$/;
const MAX_SOURCE_LINE = 1000;

const NOTICES: Record<RepairKind, string> = {
  space: 'non-breaking or other Unicode spaces in the code were read as ordinary spaces',
  invisible: 'invisible zero-width characters at the ends of lines were ignored',
  quotes: 'curly quotes around literals were read as straight quotes',
  fence: 'the Markdown code fence was ignored; line numbers still count it',
};

/** Gives source files as the compiler needs them, however they were saved or pasted. Data is untouched. */
export function cleanSources(files: Files): CleanedSources {
  const cleaned: CleanedSources = { files: new Map(files), diagnostics: [], notices: [] };
  for (const [file, bytes] of files) {
    if (!SOURCE_NAME.test(file)) continue;
    const decoded = decodeSource(bytes);
    if (!decoded.ok) {
      const { line, message } = decoded;
      cleaned.diagnostics.push({ severity: 'error', file, line, column: 1, message, notes: [] });
      continue;
    }
    const repaired = repairText(decoded.text, /\.[ch]$/.test(file) ? 'c' : 'zig');
    cleaned.files.set(file, utf8Encode(repaired.text));
    cleaned.diagnostics.push(...toDiagnostics(file, decoded.text, repaired.problems));
    cleaned.notices.push(...toNotices(file, decoded.text, repaired));
  }
  return cleaned;
}

function toNotices(file: string, text: string, { repairs, keptSpaceAt }: Repaired): string[] {
  const notices = [...repairs].map((kind) => `${file}: ${NOTICES[kind]}.`);
  if (repairs.has('space') && keptSpaceAt !== undefined) {
    const line = 1 + countLineBreaks(text, 0, keptSpaceAt);
    notices.push(`${file}: non-breaking spaces inside string literals were kept, the first on line ${line}.`);
  }
  return notices;
}

function toDiagnostics(file: string, text: string, problems: Problem[]): Diagnostic[] {
  let line = 1;
  let counted = 0;
  return problems.map(({ index, length, message, hint }) => {
    line += countLineBreaks(text, counted, index);
    counted = index;
    const lineStart = text.lastIndexOf('\n', index) + 1;
    const sourceLine = text.slice(lineStart, endOfLine(text, index));
    const column = 1 + Buffer.byteLength(text.slice(lineStart, index));
    const span = { start: column, end: column + Buffer.byteLength(text.slice(index, index + length)) };
    const excerpt = sourceLine.length <= MAX_SOURCE_LINE ? { sourceLine, span } : {};
    return { severity: 'error', file, line, column, message, ...excerpt, notes: [], hint };
  });
}

function countLineBreaks(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text[at] === '\n') count++;
  return count;
}
