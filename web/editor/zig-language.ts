import { HighlightStyle, indentUnit, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Tag } from '@lezer/highlight';
import { readToken } from '../../common/syntax/tokenize.ts';
import { COLOURED } from '../syntax/highlight.ts';

// Prefixed, because CodeMirror gives the plain names a meaning of its own.
const tokenTable = Object.fromEntries(COLOURED.map((kind) => [`zig_${kind}`, Tag.define()]));

/** For each open bracket, the indentation of the line that opened it. */
type OpenBrackets = number[];

const language = (keywords?: readonly string[]): Extension =>
  StreamLanguage.define<OpenBrackets>({
    name: 'zig',
    startState: () => [],
    copyState: (open) => [...open],
    token(stream, open) {
      if (stream.eatSpace()) return null;
      const { kind, text } = readToken(stream.string, stream.pos, keywords);
      stream.pos += text.length;
      if (kind === 'symbol' && '([{'.includes(text)) open.push(stream.indentation());
      if (kind === 'symbol' && ')]}'.includes(text)) open.pop();
      return COLOURED.includes(kind) ? `zig_${kind}` : null;
    },
    indent: (open, next, { unit }) => (open.length ? open.at(-1)! + (/^[)\]}]/.test(next) ? 0 : unit) : 0),
    languageData: { commentTokens: { line: '//' }, indentOnInput: /^\s*[)\]}]$/ },
    tokenTable,
  });

const colours = HighlightStyle.define(
  COLOURED.map((kind) => ({ tag: tokenTable[`zig_${kind}`]!, class: `tok-${kind}` })),
);

/** Zig is coloured by the tokenizer that also colours traces. C is near enough; data files stay plain. */
export const languageFor = (file: string, keywords?: readonly string[]): Extension => [
  indentUnit.of('    '),
  /\.(zig|zon|c|h)$/.test(file) ? [language(keywords), syntaxHighlighting(colours)] : [],
];
