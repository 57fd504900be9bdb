// Loaded when a program's output moves the cursor. xterm.js works out what a terminal would show, and the
// page draws that like any other output: xterm's own renderer adds style elements, which a strict CSP blocks.
import xterm, { type IBufferCell } from '@xterm/headless';
import { SCREEN_ROWS } from './ansi.ts';

/** Large, so that few programs draw past the screen's edge. Lines that wrap are joined again. */
const SIZE = { cols: 200, rows: SCREEN_ROWS, scrollback: 10_000 };

function colourCode(base: 38 | 48, colour: number, isPalette: boolean, isRgb: boolean): string {
  if (isRgb) return `;${base};2;${colour >> 16};${(colour >> 8) & 255};${colour & 255}`;
  return isPalette ? `;${base};5;${colour}` : '';
}

/** The escape sequence that gives text this cell's look. */
function styleOf(cell: IBufferCell): string {
  const flags = {
    1: cell.isBold(),
    2: cell.isDim(),
    3: cell.isItalic(),
    4: cell.isUnderline(),
    7: cell.isInverse(),
    9: cell.isStrikethrough(),
  };
  const codes = Object.entries(flags).map(([code, isSet]) => (isSet ? `;${code}` : ''));
  const front = colourCode(38, cell.getFgColor(), cell.isFgPalette(), cell.isFgRGB());
  const back = colourCode(48, cell.getBgColor(), cell.isBgPalette(), cell.isBgRGB());
  return `\x1b[0${codes.join('')}${front}${back}m`;
}

const PLAIN = '\x1b[0m';

function textOf({ buffer: { active }, cols }: xterm.Terminal): string {
  const cell = active.getNullCell();
  let text = active.baseY >= SIZE.scrollback ? '… earlier lines have scrolled away …\n' : '';
  let style = PLAIN;
  for (let y = 0; y < active.length; y++) {
    const line = active.getLine(y)!;
    if (y > 0 && !line.isWrapped) text += '\n';
    // A character is at most two cells wide, and this is far quicker than asking each empty cell.
    let end = Math.min(cols, 2 * line.translateToString(true).length);
    while (end > 0 && !line.getCell(end - 1, cell)!.getCode()) end--;
    for (let x = 0; x < end; x++) {
      line.getCell(x, cell);
      const next = cell.isAttributeDefault() ? PLAIN : styleOf(cell);
      if (next !== style) text += style = next;
      // The second half of a wide character has no width of its own.
      if (cell.getWidth()) text += cell.getChars() || ' ';
    }
  }
  // The empty rows under the cursor are no part of the output.
  const shown = text.slice(0, text.length - (/\n*$/.exec(text.slice(-SIZE.rows))?.[0].length ?? 0));
  return active.cursorX === 0 && shown ? `${shown}\n` : shown;
}

/** Gives a function from all the output so far to the screen and its scrollback, as text with ANSI colours. */
export function createScreen(): (output: string) => Promise<string> {
  const terminal = new xterm.Terminal({ ...SIZE, convertEol: true, allowProposedApi: true, logLevel: 'off' });
  // xterm.js loops as often as these sequences say, so a count in the billions would freeze the page.
  for (const final of 'bILMSTZ')
    terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > SIZE.cols);
  let written = '';
  return (output) => {
    const continues = output.startsWith(written);
    if (!continues) terminal.reset();
    const more = continues ? output.slice(written.length) : output;
    written = output;
    return new Promise((resolve) => terminal.write(more, () => resolve(textOf(terminal))));
  };
}
