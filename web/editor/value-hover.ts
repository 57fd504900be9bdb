import type { EditorState, Extension } from '@codemirror/state';
import { hoverTooltip, type Tooltip } from '@codemirror/view';
import { html } from 'lit';
import { highlight } from '../syntax/highlight.ts';
import type { Mark } from './marks.ts';
import { toElement } from './to-element.ts';

const STARTS_FUNCTION = /^\s*(?:(?:\w+ )*fn|test)\b/;

/** Zig has no shadowing, so a name that is declared again is another variable's. */
const declares = (code: string, name: string): boolean =>
  (code.match(/\b(?:const|var) \w+|\|[\w*, ]+\|/g) ?? []).some((part) => part.split(/\W+/).includes(name));

/** The value that the name at `at` had on the nearest marked line of its function, from its own line on. */
function valueAt(
  state: EditorState,
  at: number,
  marksOn: (state: EditorState, line: number) => Mark[],
): Tooltip | null {
  const word = state.wordAt(at);
  if (!word || state.sliceDoc(word.from - 1, word.from) === '.') return null;
  const name = state.sliceDoc(word.from, word.to);
  const first = state.doc.lineAt(at).number;
  for (let line = first; line <= state.doc.lines; line++) {
    if (line > first && STARTS_FUNCTION.test(state.doc.line(line).text)) break;
    if (line > first && declares(state.doc.line(line).text, name)) break;
    const variable = marksOn(state, line)
      .flatMap(({ variables = [] }) => variables)
      .find((each) => each.name === name);
    if (!variable) continue;
    const content = html`<code>${name} = ${highlight(variable.value)}</code>
      <p>${variable.type}, at line ${line} in the last run</p>`;
    return {
      pos: word.from,
      end: word.to,
      above: true,
      create: () => ({ dom: toElement('doc value', content) }),
    };
  }
  return null;
}

export const valueHover = (marksOn: Parameters<typeof valueAt>[2]): Extension =>
  hoverTooltip(({ state }, at) => valueAt(state, at, marksOn), { hideOnChange: true });
