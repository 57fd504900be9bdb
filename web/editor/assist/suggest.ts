import type { Declaration } from '../../../common/syntax/declaration.ts';
import { isName } from '../../../common/syntax/token-list.ts';
import { read, type Cursor, type Reading } from './cursor.ts';
import { Evaluator, scopeAround } from './evaluator.ts';
import { expectedType, initializedType, switchOf } from './expected-type.ts';
import { literalsOf, membersAfterDot } from './members.ts';
import { declarationOf, membersOf, named, visibleIn, type Found, type Project } from './scopes.ts';

/** Every error that the file names, since any of them may follow `error.`. */
function errorNames({ list, at }: Reading): Found[] {
  const isError = (index: number): boolean =>
    list.text(list.text(index - 1) === '.' ? index - 2 : list.enclosing(index) - 1) === 'error';
  return list.tokens
    .filter((token, index) => isName(token) && index !== at && isError(index))
    .map(({ text: name }) => ({ file: '', chain: [{ name, kind: 'constant', signature: `error.${name}` }] }));
}

/** After a dot that follows no value: the fields of `.{ .`, or else the literals of the type that is wanted. */
async function afterBareDot(reading: Reading): Promise<Found[]> {
  const { list, at } = reading;
  const open = list.enclosing(at - 1);
  const startsItem = ['{', ','].includes(list.text(at - 2));
  const owner = startsItem ? await initializedType(reading, open) : undefined;
  const all =
    owner?.kind === 'container'
      ? membersOf(owner.found).filter((member) => declarationOf(member).kind === 'field')
      : literalsOf(await expectedType(reading, at - 1));
  const isProng = startsItem && switchOf(reading, open) >= 0;
  if (owner?.kind !== 'container' && !isProng) return all;
  const given = list.items(open).flatMap(([start]) => (start === at - 1 ? [] : list.text(start + 1)));
  return all.filter(
    (member) => declarationOf(member).kind === 'field' && !given.includes(declarationOf(member).name),
  );
}

async function candidates(reading: Reading): Promise<Found[]> {
  const { list, at, scope, before } = reading;
  if (list.text(at - 1) !== '.') return visibleIn(scope, scope.position);
  if (list.text(at - 2) === 'error') return errorNames(reading);
  return list.chainStart(at - 1) === at - 1 ? afterBareDot(reading) : membersAfterDot(await before(at - 1));
}

/** The declarations that could be named at the cursor. `member` says that it follows a dot. */
export async function suggest(cursor: Cursor): Promise<{ member: boolean; suggestions: Found[] }> {
  const reading = read(cursor);
  const nearest = new Map<string, Found>();
  for (const found of await candidates(reading)) {
    const { name, private: hidden } = declarationOf(found);
    if (!nearest.has(name) && !(hidden && found.file !== cursor.file)) nearest.set(name, found);
  }
  return { member: reading.list.text(reading.at - 1) === '.', suggestions: [...nearest.values()] };
}

/** The declaration of the name at the cursor. */
export async function lookUp(cursor: Cursor, name: string): Promise<Found | undefined> {
  const { scope } = read(cursor);
  const declared = membersOf(scope).find((member) => declarationOf(member).nameAt === cursor.from);
  return declared ?? named((await suggest(cursor)).suggestions, name);
}

/** What an alias such as `pub const eql = mem.eql` stands for, if that is a function or a container. */
export async function unalias(found: Found, project: Project): Promise<Found | undefined> {
  const { value = '' } = declarationOf(found);
  if (!/^(?:@import\("[^"]*"\)|\w+)(?:\.\w+)*$/.test(value)) return undefined;
  const meaning = await new Evaluator(project).ofCode(value, scopeAround(found));
  if (!meaning?.type) return meaning?.found;
  return meaning.is === 'type' && meaning.type.kind === 'container' ? meaning.type.found : undefined;
}

/** What to show of a declaration. For an alias, that takes a look at what it stands for. */
export async function explain(
  found: Found,
  project: Project,
): Promise<Pick<Declaration, 'signature' | 'doc'>> {
  const own = declarationOf(found);
  const target = (await unalias(found, project))?.chain.at(-1);
  return { signature: target?.signature || own.signature, doc: own.doc ?? target?.doc };
}
