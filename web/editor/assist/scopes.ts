import { firstFileOf } from '../../../common/project/first-file.ts';
import type { Declaration } from '../../../common/syntax/declaration.ts';
import { scanDeclarations } from '../../../common/syntax/scan-declarations.ts';

/** What a file can import. */
export interface Project {
  files: Readonly<Record<string, unknown>>;
  modules: Readonly<Record<string, string>>;
  loadStdFile(file: string): Promise<Declaration | undefined>;
  /** The text of a file that belongs to a fetched package. */
  loadPackageFile?(file: string): Promise<string | undefined>;
}

/** A declaration, with the ones that enclose it from its file inwards. */
export interface Found {
  file: string;
  chain: Declaration[];
  /** The types that the generic functions in the chain were called with, by parameter. */
  typeArguments?: ReadonlyMap<string, Type>;
}

/** As much of a Zig type as tells what may follow a dot. */
export type Type =
  | { kind: 'container'; found: Found }
  | { kind: 'slice' | 'array' | 'pointer' | 'optional' | 'error union'; child: Type | undefined };

export const declarationOf = ({ chain }: Found): Declaration => chain.at(-1)!;

export const parentOf = (found: Found): Found => ({ ...found, chain: found.chain.slice(0, -1) });

export const membersOf = (found: Found): Found[] =>
  (declarationOf(found).members ?? [])
    .filter(({ name }) => name)
    .map((member) => ({ ...found, chain: [...found.chain, member] }));

export const named = (all: Found[], name: string): Found | undefined =>
  all.find((found) => declarationOf(found).name === name);

/** The innermost declaration around `position`. */
export function scopeAt(file: string, source: string, position: number): Found {
  const chain = [scanDeclarations(source)];
  for (;;) {
    const { members = [], locals = [] } = chain.at(-1)!;
    const inner = [...members, ...locals].find(
      ({ range, members, locals }) => (members || locals) && range![0] <= position && position < range![1],
    );
    if (!inner) return { file, chain };
    chain.push(inner);
  }
}

/** All that can be named at `position`, nearest first. */
export function visibleIn(found: Found, position: number): Found[] {
  const { chain } = found;
  return chain
    .flatMap(({ members = [], locals = [] }, depth) =>
      [
        ...members.filter(({ kind }) => kind !== 'field'),
        ...locals.filter(({ scope }) => scope![0] <= position && position <= scope![1]),
      ]
        .filter(({ name }) => name)
        .map((declaration) => ({ ...found, chain: [...chain.slice(0, depth + 1), declaration] })),
    )
    .reverse();
}

export async function textOf(file: string, project: Project): Promise<string | undefined> {
  const own = project.files[file];
  return typeof own === 'string' ? own : project.loadPackageFile?.(file);
}

/** The file that `@import(name)` gives, in the file `from`. */
export async function importFile(from: string, name: string, project: Project): Promise<Found | undefined> {
  const file = importedName(from, name, project);
  const text = await textOf(file, project);
  if (text !== undefined) return { file, chain: [scanDeclarations(text)] };
  const root = file.startsWith('std/') ? await project.loadStdFile(file) : undefined;
  return root && { file, chain: [root] };
}

function importedName(from: string, name: string, { files, modules }: Project): string {
  if (name === 'std') return 'std/std.zig';
  if (name === 'root') return firstFileOf(files);
  if (Object.hasOwn(modules, name)) return modules[name]!;
  const folders = from.split('/').slice(0, -1);
  for (const part of name.split('/')) {
    if (part === '..') folders.pop();
    else if (part !== '.') folders.push(part);
  }
  return folders.join('/');
}
