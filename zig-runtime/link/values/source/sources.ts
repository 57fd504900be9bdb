import type { Files } from '../../../../common/schema/program-files.ts';
import type { Declaration } from '../../../../common/syntax/declaration.ts';
import { scanDeclarations } from '../../../../common/syntax/scan-declarations.ts';
import { utf8Decode } from '../../../../common/text/bytes.ts';
import { linesOfFunction, outlineFunction, type FunctionOutline } from './outline-function.ts';

type Lines = readonly string[];

/** A declaration, after those that enclose it from its file inwards. */
export type Chain = Declaration[];

// The library's lines stay the same objects from one compile to the next, so what is read from them is kept.
const outlines = new WeakMap<Lines, Map<number, FunctionOutline>>();
const containers = new WeakMap<Lines, Chain[]>();

/** The library is formatted, so the comments, tests and function bodies that are most of it can be cut by line. */
function withoutCode(lines: Lines): string {
  const kept: string[] = [];
  let closer: string | undefined;
  for (const line of lines) {
    if (closer !== undefined) closer = line === closer ? undefined : closer;
    else if (!/^\s*\/\//.test(line)) {
      const indent = /^( *)(?:(?:\w+ )*fn |test ).*(?<! type) \{$/.exec(line)?.[1];
      if (indent === undefined) kept.push(line);
      else closer = `${indent}}`;
    }
  }
  return kept.join('\n');
}

function containersIn(chain: Chain): Chain[] {
  const { container, members = [], locals = [] } = chain.at(-1)!;
  const inner = [...members, ...locals].filter((each) => each.members ?? each.locals);
  return [...(container ? [chain] : []), ...inner.flatMap((each) => containersIn([...chain, each]))];
}

/** The text of the program and of the library, for what the debug information does not say. */
export class Sources {
  readonly #files: Files;
  readonly #libraryLines: (file: string) => Lines | undefined;
  readonly #lines = new Map<string, Lines>();

  constructor(files: Files, libraryLines: (file: string) => Lines | undefined) {
    this.#files = files;
    this.#libraryLines = libraryLines;
  }

  /** The function that is declared on line `first`. */
  outline(file: string, first: number): FunctionOutline | undefined {
    const lines = file.endsWith('.zig') ? this.#linesOf(file) : undefined;
    if (!lines || first < 1 || first > lines.length) return undefined;
    if (!outlines.has(lines)) outlines.set(lines, new Map());
    const known = outlines.get(lines)!;
    if (!known.has(first)) known.set(first, outlineFunction(linesOfFunction(lines, first), first));
    return known.get(first);
  }

  /** The user's files that a type's name may begin with. It has the path within the module, with dots. */
  usersFilesOf(path: string[]): string[] {
    const endings = path.map((_, index) => `/${path.slice(0, index + 1).join('/')}.zig`);
    return [...this.#files.keys()].filter((file) => endings.some((ending) => `/${file}`.endsWith(ending)));
  }

  /** All the containers of the files that may declare the type with this path. */
  containersNear(path: string[]): Chain[] {
    const own = this.usersFilesOf(path);
    if (own.length > 0) return own.flatMap((file) => this.#containersOf(file));
    const library = path.map((_, index) => `std/${path.slice(0, index + 1).join('/')}.zig`);
    const file = library.findLast((each) => this.#libraryLines(each));
    return file ? this.#containersOf(file) : [];
  }

  usersCodeMatches(pattern: RegExp): boolean {
    return [...this.#files].some(([name, bytes]) => name.endsWith('.zig') && pattern.test(utf8Decode(bytes)));
  }

  #containersOf(file: string): Chain[] {
    const lines = this.#linesOf(file)!;
    if (!containers.has(lines)) {
      const root = scanDeclarations(this.#files.has(file) ? lines.join('\n') : withoutCode(lines));
      containers.set(lines, containersIn([{ ...root, name: file.replace(/^.*\/|\.zig$/g, '') }]));
    }
    return containers.get(lines)!;
  }

  #linesOf(file: string): Lines | undefined {
    const bytes = this.#files.get(file);
    if (!bytes) return this.#libraryLines(file);
    if (!this.#lines.has(file)) this.#lines.set(file, utf8Decode(bytes).split('\n'));
    return this.#lines.get(file);
  }
}
