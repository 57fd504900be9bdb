import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { EditorState } from '@codemirror/state';
import type { Tooltip } from '@codemirror/view';
import { html, nothing } from 'lit';
import { highlight } from '../../syntax/highlight.ts';
import { isName } from '../../../common/syntax/token-list.ts';
import {
  KEYWORDS,
  PRIMITIVE_TYPES,
  PRIMITIVE_VALUES,
  tokenize,
  type Token,
} from '../../../common/syntax/tokenize.ts';
import { prose } from '../../theme/prose.ts';
import { toElement } from '../to-element.ts';
import type { Release } from '../../../releases/table.ts';
import type { Project } from './resolve-names.ts';
import { loadStdFile } from './std-index.ts';
import { suggest } from './suggest.ts';

/** The file being edited, and those that it can import. */
export type Surroundings = Omit<Project, 'loadStdFile'> & { file: string; release: Release; server?: string };

const card = ({ signature, doc }: { signature: string; doc?: string }): HTMLElement =>
  toElement(
    'doc',
    html`<code>${highlight(signature)}</code
      >${doc ? html`<p>${prose(doc.replace(/(?<=\S)\n(?=[\w`(])/g, ' '))}</p>` : nothing}`,
  );

const wordsOf = ({ keywords }: Release): Completion[] => [
  ...[...KEYWORDS, ...keywords, ...PRIMITIVE_VALUES].map((label) => ({ label, type: 'keyword', boost: -1 })),
  ...PRIMITIVE_TYPES.map((label) => ({ label, type: 'type', boost: -1 })),
];

function tokenAt(state: EditorState, position: number, side: -1 | 1): Token | undefined {
  const line = state.doc.lineAt(position);
  const index = position - line.from - (side < 0 ? 1 : 0);
  const token = tokenize(line.text).find(({ from, text }) => from <= index && index < from + text.length);
  return token && { ...token, from: line.from + token.from };
}

function suggestAt(state: EditorState, from: number, around: Surroundings): ReturnType<typeof suggest> {
  const { file, files, modules, release, server } = around;
  const project: Project = {
    files,
    modules,
    loadStdFile: async (name) => (server ? loadStdFile(server, release, name) : undefined),
  };
  return suggest({ project, file, source: state.doc.toString(), from });
}

export async function complete(
  context: CompletionContext,
  around: Surroundings,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const token = tokenAt(state, pos, -1);
  if (token?.kind === 'builtin') {
    const options = (await around.release.builtins()).BUILTINS.map((builtin) => ({
      label: builtin.name,
      type: 'function',
      info: () => card(builtin),
    }));
    return { from: token.from, options, validFor: /^@\w*$/ };
  }
  if (token?.kind === 'comment' || token?.kind === 'string' || /^\d/.test(token?.text ?? '')) return null;
  const word = context.matchBefore(/\w+/);
  if (!word && token?.text !== '.' && !explicit) return null;
  const from = word?.from ?? pos;
  // A name that is being declared is new, so nothing can complete it.
  if (/(?:^|[^\]*\w])(?:const|var|fn) +$/.test(state.sliceDoc(state.doc.lineAt(from).from, from)))
    return null;
  const { member, suggestions } = await suggestAt(state, from, around);
  const options = suggestions.map(({ declaration, explain }) => ({
    label: declaration.name,
    type: declaration.kind === 'field' ? 'property' : declaration.kind,
    info: async () => card(await explain()),
  }));
  return { from, options: member ? options : [...options, ...wordsOf(around.release)], validFor: /^\w+$/ };
}

export async function hover(
  state: EditorState,
  position: number,
  side: -1 | 1,
  around: Surroundings,
): Promise<Tooltip | null> {
  const token = tokenAt(state, position, side);
  if (!token) return null;
  const { text, from } = token;
  const named = isName(token) ? (await suggestAt(state, from, around)).suggestions : [];
  const found =
    (await around.release.builtins()).BUILTINS.find(({ name }) => name === text) ??
    (await named.find(({ declaration }) => declaration.name === text)?.explain());
  return found
    ? { pos: from, end: from + text.length, above: true, create: () => ({ dom: card(found) }) }
    : null;
}
