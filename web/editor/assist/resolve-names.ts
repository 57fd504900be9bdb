import { scanDeclarations, type Declaration } from '../../../common/syntax/scan-declarations.ts';

/** What a file can import. */
export interface Project {
  files: Readonly<Record<string, unknown>>;
  modules: Readonly<Record<string, string>>;
  loadStdFile(file: string): Promise<Declaration | undefined>;
}

/** A declaration, with the ones that enclose it from its file inwards. */
export interface Found {
  file: string;
  chain: Declaration[];
}

/** Stops the search when aliases refer to each other. */
const MAX_STEPS = 200;

export const declarationOf = ({ chain }: Found): Declaration => chain.at(-1)!;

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
export function visibleIn({ file, chain }: Found, position = Infinity): Found[] {
  return chain
    .flatMap(({ members = [], locals = [] }, depth) =>
      [
        ...members.filter(({ kind }) => kind !== 'field'),
        ...locals.filter(({ range }) => range![0] <= position),
      ]
        .filter(({ name }) => name)
        .map((declaration) => ({ file, chain: [...chain.slice(0, depth + 1), declaration] })),
    )
    .reverse();
}

function importedFile(from: string, name: string, { modules }: Project): string {
  if (name === 'std') return 'std/std.zig';
  if (name === 'root') return 'main.zig';
  if (Object.hasOwn(modules, name)) return modules[name]!;
  const folders = from.split('/').slice(0, -1);
  for (const part of name.split('/')) {
    if (part === '..') folders.pop();
    else if (part !== '.') folders.push(part);
  }
  return folders.join('/');
}

/** Follows names through aliases, imports and declared types. It evaluates nothing. */
export function createResolver(project: Project): {
  resolve(path: string[], scope: Found, position?: number): Promise<Found | undefined>;
  follow(found: Found): Promise<Found | undefined>;
  membersOf(found: Found | undefined): Promise<Found[]>;
} {
  let steps = 0;

  async function load(file: string): Promise<Found | undefined> {
    const own = project.files[file];
    if (typeof own === 'string') return { file, chain: [scanDeclarations(own)] };
    const root = file.startsWith('std/') ? await project.loadStdFile(file) : undefined;
    return root && { file, chain: [root] };
  }

  async function resolve(path: string[], scope: Found, position?: number): Promise<Found | undefined> {
    if (++steps > MAX_STEPS) return undefined;
    const [first, ...rest] = path;
    const named = (name?: string) => (found: Found) => declarationOf(found).name === name;
    let found: Found | undefined;
    if (first === '@import') found = await load(importedFile(scope.file, rest.shift() ?? '', project));
    else if (first !== '@This') found = visibleIn(scope, position).find(named(first));
    else found = { ...scope, chain: scope.chain.slice(0, scope.chain.findLastIndex((d) => d.members) + 1) };
    for (const name of rest) found = (await membersOf(found)).find(named(name));
    return found;
  }

  async function follow(found: Found): Promise<Found | undefined> {
    const { refers, range } = declarationOf(found);
    return refers && resolve(refers, { ...found, chain: found.chain.slice(0, -1) }, range && range[0] - 1);
  }

  async function membersOf(found: Found | undefined): Promise<Found[]> {
    if (!found) return [];
    const { members } = declarationOf(found);
    if (!members) return membersOf(await follow(found));
    return members
      .filter(({ name }) => name)
      .map((member) => ({ ...found, chain: [...found.chain, member] }));
  }

  return { resolve, follow, membersOf };
}
