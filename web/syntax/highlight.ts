import { css, html, unsafeCSS, type TemplateResult } from 'lit';
import { tokenize } from '../../common/syntax/tokenize.ts';

/** The kinds of token that have a colour in the theme. */
export const COLOURED = ['comment', 'string', 'literal', 'builtin', 'keyword', 'type', 'function'];

const colours = COLOURED.map((kind) => `.tok-${kind}{color:var(--_${kind})}`).join('');

export const syntaxStyles = css`
  ${unsafeCSS(colours)}
  .pointed {
    text-decoration: underline 2px var(--_pointer, var(--_error));
    text-underline-offset: 3px;
  }
`;

/** Colours Zig without the editor, and underlines the token that holds the index `pointAt`. */
export function highlight(source: string, pointAt = -1, keywords?: readonly string[]): TemplateResult[] {
  let end = 0;
  return tokenize(source, keywords).map(({ kind, text, from }) => {
    const space = source.slice(end, from);
    end = from + text.length;
    const pointed = from <= pointAt && pointAt < end ? 'pointed' : '';
    return html`${space}<span class="tok-${kind} ${pointed}">${text}</span>`;
  });
}
