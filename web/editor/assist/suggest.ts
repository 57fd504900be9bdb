import type { Declaration } from '../../../common/syntax/scan-declarations.ts';
import { isName, TokenList } from '../../../common/syntax/token-list.ts';
import { tokenize } from '../../../common/syntax/tokenize.ts';
import {
  createResolver,
  declarationOf,
  scopeAt,
  visibleIn,
  type Found,
  type Project,
} from './resolve-names.ts';

export interface Cursor {
  project: Project;
  file: string;
  source: string;
  /** Where the name under the cursor starts. */
  from: number;
}

export interface Suggestion {
  declaration: Declaration;
  /** What to show of it. For an alias, that takes a look at what it stands for. */
  explain(): Promise<Pick<Declaration, 'signature' | 'doc'>>;
}

/** The path before a dot: null if there is no dot, and empty if it follows nothing that has a name. */
function pathBefore({ source, from }: Cursor): string[] | null {
  const list = new TokenList(source.slice(source.lastIndexOf('\n', from - 1) + 1, from));
  let start = list.tokens.length;
  if (list.text(start - 1) !== '.') return null;
  while (list.text(start - 1) === '.') {
    start -= 2;
    while (list.text(start) === ')' && list.partner(start) < start) start = list.partner(start) - 1;
    if (['?', '*'].includes(list.text(start))) continue;
    if (list.text(start) === 'error') return ['error'];
    if (!isName(list.tokens[start]) && list.tokens[start]?.kind !== 'builtin') return [];
  }
  return list.path(start) ?? [];
}

/** Every error that the file names, since any of them may follow `error.`. */
function errorNames({ source, from }: Cursor): Suggestion[] {
  const names = new Set<string>();
  let inSet = false;
  tokenize(source).forEach((token, index, tokens) => {
    const before = tokens[index - 1]?.text;
    const afterError = tokens[index - 2]?.text === 'error';
    inSet = (inSet || (afterError && before === '{')) && token.text !== '}';
    if (isName(token) && token.from !== from && (inSet || (afterError && before === '.')))
      names.add(token.text);
  });
  return [...names].map((name) => {
    const declaration = { name, kind: 'constant', signature: `error.${name}` } as const;
    return { declaration, explain: async () => declaration };
  });
}

async function explain(found: Found, project: Project): ReturnType<Suggestion['explain']> {
  let { signature, doc } = declarationOf(found);
  const { follow } = createResolver(project);
  for (let at: Found | undefined = found; at;) {
    const alias = /^(?:pub )?const \S+ = (?:@import\("[^"]*"\)|\w+)(?:\.\w+)*$/.test(
      declarationOf(at).signature,
    );
    at = alias ? await follow(at) : undefined;
    signature = (at && declarationOf(at).signature) || signature;
    doc ??= at && declarationOf(at).doc;
  }
  return { signature, doc };
}

/** The declarations that could be named at the cursor. `member` says that it follows a dot. */
export async function suggest(cursor: Cursor): Promise<{ member: boolean; suggestions: Suggestion[] }> {
  const { project, file, source, from } = cursor;
  const path = pathBefore(cursor);
  if (path?.[0] === 'error') return { member: true, suggestions: errorNames(cursor) };
  const scope = scopeAt(file, source, from);
  const { resolve, membersOf } = createResolver(project);
  const candidates = path ? await membersOf(await resolve(path, scope, from)) : visibleIn(scope, from);
  const nearest = new Map<string, Suggestion>();
  for (const found of candidates) {
    const declaration = declarationOf(found);
    if (nearest.has(declaration.name) || (declaration.private && found.file !== file)) continue;
    nearest.set(declaration.name, { declaration, explain: () => explain(found, project) });
  }
  return { member: path !== null, suggestions: [...nearest.values()] };
}
