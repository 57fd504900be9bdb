import Anser from 'anser';
import { html } from 'lit';

/** The eight named colours come from the theme, so that they can be read on its background. */
const NAMED: Record<string, string> = {
  black: 'var(--_muted)',
  red: 'var(--_error)',
  green: 'var(--_ok)',
  yellow: 'var(--_accent-text)',
  blue: 'var(--_function)',
  magenta: 'var(--_builtin)',
  cyan: 'var(--_type)',
  white: 'var(--_text)',
};

const DECORATIONS: Record<string, string> = {
  bold: 'font-weight:700;',
  dim: 'color:var(--_muted);',
  italic: 'font-style:italic;',
  underline: 'text-decoration:underline;',
  strikethrough: 'text-decoration:line-through;',
};

/** xterm's colours from 16 up: a 6×6×6 cube, then 24 greys. */
function paletteColour(index: number): string {
  const cube = (step: number): number => {
    const level = Math.floor((index - 16) / step) % 6;
    return level && 55 + 40 * level;
  };
  const grey = 8 + 10 * (index - 232);
  return `rgb(${index < 232 ? [cube(36), cube(6), cube(1)] : [grey, grey, grey]})`;
}

function colourOf(name: string | null, exact: string | null): string | undefined {
  const last = name?.split('-').at(-1) ?? '';
  if (last === 'truecolor') return `rgb(${exact})`;
  return /^\d+$/.test(last) ? paletteColour(Number(last)) : NAMED[last];
}

const parse = (text: string): Anser.AnserJsonEntry[] =>
  Anser.ansiToJson(text, { use_classes: true, remove_empty: true, hyperlinks: true });

/** A lone CR, a backspace, or a sequence that moves the cursor, erases or scrolls. */
// eslint-disable-next-line no-control-regex
const CURSOR_CONTROL = /\r(?!\n)|[\b\v\f]|\x1b(?:\[[\d;]*[@A-MPSTXdfsu`]|\[\?(?:47|104[79])h|[78DEMc])/;

/** The height of the terminal that such output is drawn on. */
export const SCREEN_ROWS = 60;

export const movesCursor = (text: string): boolean => CURSOR_CONTROL.test(text);

export const stripAnsi = (text: string): string =>
  parse(text)
    .map(({ content }) => content)
    .join('');

/** Text nodes and coloured spans only: a link keeps its text, and other sequences are dropped. */
export function renderAnsi(text: string): unknown {
  // A terminal draws nothing for a bell or a NUL, where a browser draws a box.
  const drawn = (part: string): string => part.replaceAll('\x07', '').replaceAll('\0', '');
  if (!text.includes('\x1b')) return drawn(text);
  return parse(text).map(({ content, fg, bg, fg_truecolor, bg_truecolor, decorations }) => {
    const colour = colourOf(fg, fg_truecolor);
    const behind = colourOf(bg, bg_truecolor);
    const fill = bg?.match(/palette|truecolor/) ? behind : `color-mix(in srgb, ${behind} 22%, transparent)`;
    const style = `${colour ? `color:${colour};` : ''}${behind ? `background:${fill}` : ''}`;
    // Set as a property, because a strict CSP blocks the style attribute.
    return html`<span .style=${decorations.map((name) => DECORATIONS[name]).join('') + style}
      >${drawn(content)}</span
    >`;
  });
}

// eslint-disable-next-line no-control-regex
export const ESCAPE_SEQUENCE = /\x1b\[[\d;?]*[A-Za-z]/g;
