import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { EditorState } from '@codemirror/state';
import type { Tooltip, TooltipView } from '@codemirror/view';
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
import type { Checker } from '../checker.ts';
import { toElement } from '../to-element.ts';
import { builtinsOf } from '../../../releases/builtins.ts';
import type { Release } from '../../../releases/table.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Project as BuildProject } from '../../../common/schema/project.ts';
import type { Place } from '../../results/place.ts';
import { callAt } from './call-at.ts';
import type { Cursor } from './cursor.ts';
import { definitionOf } from './definition.ts';
import { loadPackageFile } from './package-files.ts';
import { declarationOf, type Found, type Project } from './scopes.ts';
import { loadStdFile } from './std-index.ts';
import { explain, lookUp, suggest } from './suggest.ts';
import { probedTypes, withTypeProbe } from './type-probe.ts';

/** The file being edited, and those that it can import. */
export interface Surroundings extends Pick<Project, 'files' | 'modules'> {
  file: string;
  release: Release;
  server?: string;
  check?: Checker;
  /** Of a project. Its imports stand in for `modules`. */
  project?: Pick<BuildProject, 'imports' | 'packages'>;
}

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

function cursorAt(state: EditorState, from: number, around: Surroundings): Cursor {
  const { file, files, modules, release, server } = around;
  const project: Project = {
    files,
    modules: around.project?.imports ?? modules,
    loadPackageFile: async (name) =>
      server ? loadPackageFile(server, around.project?.packages, name) : undefined,
    loadStdFile: async (name) => (server ? loadStdFile(server, release, name) : undefined),
  };
  return { project, file, source: state.doc.toString(), from };
}

export async function complete(
  context: CompletionContext,
  around: Surroundings,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const token = tokenAt(state, pos, -1);
  if (token?.kind === 'builtin') {
    const options = (await builtinsOf(around.release)).map((builtin) => ({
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
  const cursor = cursorAt(state, from, around);
  const { member, suggestions } = await suggest(cursor);
  const options = suggestions.map((found) => {
    const { name, kind } = declarationOf(found);
    return {
      label: name,
      type: kind === 'field' ? 'property' : kind,
      boost: /^\W$/.test(name) ? -1 : 0,
      info: async () => card(await explain(found, cursor.project)),
    };
  });
  return { from, options: member ? options : [...options, ...wordsOf(around.release)], validFor: /^\w+$/ };
}

/** Adds the compiler's type to the card of a local, when the reply comes. */
function askForType(dom: HTMLElement, local: Found, { source }: Cursor, around: Surroundings): TooltipView {
  const abort = new AbortController();
  const probed = withTypeProbe(source, local);
  const show = ({ diagnostics }: { diagnostics: Diagnostic[] }): void => {
    const lines = probedTypes(diagnostics).map((type) => `${declarationOf(local).name}: ${type}`);
    dom.prepend(...lines.map((line) => toElement('inferred', highlight(line), 'code')));
  };
  // Without the server, the card still has the declaration.
  if (probed) around.check?.({ [around.file]: probed }, abort.signal).then(show, () => {});
  return { dom, destroy: () => abort.abort() };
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
  const cursor = cursorAt(state, from, around);
  const found = isName(token) ? await lookUp(cursor, text) : undefined;
  const shown = found
    ? await explain(found, cursor.project)
    : (await builtinsOf(around.release)).find(({ name }) => name === text);
  if (!shown) return null;
  const create = (): TooltipView =>
    found && declarationOf(found).scope
      ? askForType(card(shown), found, cursor, around)
      : { dom: card(shown) };
  return { pos: from, end: from + text.length, above: true, create };
}

/** The signature of the call that the cursor is in, with the current parameter marked. */
export async function parameterHint(state: EditorState, around: Surroundings): Promise<Tooltip | null> {
  const call = await callAt(cursorAt(state, state.selection.main.head, around), around.release);
  if (!call) return null;
  const { signature, open, current } = call;
  const [start, end] = current?.range ?? [0, 0];
  const code = html`<code
    >${highlight(signature.slice(0, start))}${signature.slice(0, start).match(/ $/)}<b>${highlight(signature.slice(start, end))}</b>${highlight(signature.slice(end))}</code
  >`;
  return { pos: open, above: true, create: () => ({ dom: toElement('doc parameters', code) }) };
}

export async function definition(
  state: EditorState,
  position: number,
  around: Surroundings,
): Promise<Place | undefined> {
  const token = [tokenAt(state, position, 1), tokenAt(state, position, -1)].find(
    (candidate) => candidate?.kind === 'string' || isName(candidate),
  );
  return token && definitionOf(cursorAt(state, token.from, around));
}
