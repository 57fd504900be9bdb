import { readToken } from '../../../common/syntax/tokenize.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { Place } from '../../results/place.ts';
import type { Cursor } from './cursor.ts';
import { declarationOf, importFile, textOf, type Found } from './scopes.ts';
import { lookUp, unalias } from './suggest.ts';

async function placeOf(found: Found, { project, file, source }: Cursor): Promise<Place | undefined> {
  const { place, signature, nameAt = 0 } = declarationOf(found);
  if (place) return { file: found.file, line: place[0], column: place[1], sourceLine: signature };
  const text = found.file === file ? source : await textOf(found.file, project);
  if (text === undefined) return undefined;
  const lines = text.slice(0, nameAt).split('\n');
  return { file: found.file, line: lines.length, column: utf8Encode(lines.at(-1)!).length + 1 };
}

/** Where the name at the cursor is declared, or the file that an import there names. */
export async function definitionOf(cursor: Cursor): Promise<Place | undefined> {
  const { project, file, source, from } = cursor;
  const { kind, text } = readToken(source, from);
  const found = await (kind === 'string'
    ? importFile(file, text.slice(1, -1), project)
    : lookUp(cursor, text));
  if (!found) return undefined;
  // It stops at an alias only in the user's code, and not if the cursor is already on the alias.
  const passes =
    found.file === file
      ? file.startsWith('std/') || declarationOf(found).nameAt === from
      : !Object.hasOwn(project.files, found.file);
  return placeOf((passes && (await unalias(found, project))) || found, cursor);
}
