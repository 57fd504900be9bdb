import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';

export interface Row {
  label: string;
  cells: string[];
}

const GUTTER = ' │ ';
const MIN_CELL_WIDTH = 12;
const MAX_CELL_LINES = 200;

/** A program's escapes and control characters would move the cursor, and break the columns. */
const printable = (text: string): string =>
  stripVTControlCharacters(text)
    .replaceAll('\t', '    ')
    .replaceAll('\r\n', '\n')
    .replace(/[^\P{Cc}\n]/gu, '\uFFFD');

function linesOf(text: string, width: number): string[] {
  const shown = text.slice(0, MAX_CELL_LINES * width);
  const lines = wrapAnsi(printable(shown).replace(/\n$/, ''), width, {
    hard: true,
    trim: false,
    wordWrap: false,
  }).split('\n');
  if (lines.length <= MAX_CELL_LINES && shown.length === text.length) return lines;
  return [...lines.slice(0, MAX_CELL_LINES), ...linesOf('… (--json has all of it)', width)];
}

const pad = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - stringWidth(text)));

/** A table that fits `width` columns of a terminal, with each cell wrapped. */
export function sideBySide(rows: Row[], width: number): string {
  const labelWidth = Math.max(...rows.map(({ label }) => stringWidth(label)));
  const count = rows[0]?.cells.length ?? 0;
  const cellWidth = Math.max(MIN_CELL_WIDTH, Math.floor((width - labelWidth) / count) - GUTTER.length);
  const widths = [labelWidth, ...Array<number>(count).fill(cellWidth)];

  const blocks = rows.map(({ label, cells }) => {
    const columns = [[label], ...cells.map((cell) => linesOf(cell, cellWidth))];
    const height = Math.max(...columns.map((lines) => lines.length));
    const lineAt = (at: number): string =>
      columns.map((lines, column) => pad(lines[at] ?? '', widths[column]!)).join(GUTTER);
    return Array.from({ length: height }, (_, at) => lineAt(at).trimEnd()).join('\n');
  });
  return blocks.join(`\n${widths.map((columns) => '─'.repeat(columns)).join('─┼─')}\n`);
}
