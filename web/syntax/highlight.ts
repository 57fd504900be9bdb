import { css, html, type TemplateResult } from 'lit';
import { tokenize } from './tokenize.ts';

export const syntaxStyles = css`
  .tok-keyword {
    color: var(--_keyword);
  }
  .tok-builtin {
    color: var(--_builtin);
  }
  .tok-type {
    color: var(--_type);
  }
  .tok-function {
    color: var(--_function);
  }
  .tok-string {
    color: var(--_string);
  }
  .tok-literal {
    color: var(--_literal);
  }
  .tok-comment {
    color: var(--_comment);
  }
  .pointed {
    text-decoration: underline 2px var(--_pointer, var(--_error));
    text-underline-offset: 3px;
  }
`;

/** Colours Zig without the editor, and underlines the token that holds the index `pointAt`. */
export function highlight(source: string, pointAt = -1): TemplateResult[] {
  let end = 0;
  return tokenize(source).map(({ kind, text, from }) => {
    const space = source.slice(end, from);
    end = from + text.length;
    const pointed = from <= pointAt && pointAt < end ? 'pointed' : '';
    return html`${space}<span class="tok-${kind} ${pointed}">${text}</span>`;
  });
}
