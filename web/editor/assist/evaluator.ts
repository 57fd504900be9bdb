import { CONTAINERS, scanDeclarations } from '../../../common/syntax/scan-declarations.ts';
import { TokenList } from '../../../common/syntax/token-list.ts';
import { parametersOf } from './parameters.ts';
import {
  declarationOf,
  importFile,
  membersOf,
  named,
  parentOf,
  visibleIn,
  type Found,
  type Project,
  type Type,
} from './scopes.ts';

/** A method's first argument is given already. */
export type Callee = { is: 'function' | 'method'; found: Found; type?: never };

/** What some code stands for: a type, a value of a type, or a function. */
export type Meaning = { is: 'type' | 'value'; type: Type } | Callee;

/** Where code stands. The position decides which locals it can name. */
export type Scope = Found & { position: number };

/** Stops the search when aliases refer to each other. */
const MAX_STEPS = 400;
const STRING: Meaning = { is: 'value', type: { kind: 'slice', child: undefined } };

const valueOf = (type: Type | undefined): Meaning | undefined => type && { is: 'value', type };

export const childOf = (type: Type | undefined): Type | undefined =>
  type?.kind === 'container' ? undefined : type?.child;

/** Zig looks through one pointer for a field or an element. */
export const pointee = (type: Type | undefined): Type | undefined =>
  type?.kind === 'pointer' ? type.child : type;

/** The scope in which a declaration's own type and value are written. */
export const scopeAround = (found: Found): Scope => ({
  ...parentOf(found),
  position: declarationOf(found).range?.[0] ?? 0,
});

/** Works out types from declarations. It runs no comptime code: of an `if` it takes the `else`. */
export class Evaluator {
  readonly #project: Project;
  #steps = 0;

  constructor(project: Project) {
    this.#project = project;
  }

  async ofCode(code: string | undefined, scope: Scope): Promise<Meaning | undefined> {
    const list = new TokenList(code ?? '');
    return this.evaluate(list, 0, list.tokens.length, scope);
  }

  async ofDeclaration(found: Found | undefined): Promise<Meaning | undefined> {
    if (!found) return undefined;
    const { kind, name, type, value, members } = declarationOf(found);
    if (kind === 'function') return { is: 'function', found };
    if (members) return { is: kind === 'type' ? 'type' : 'value', type: { kind: 'container', found } };
    const { container } = found.chain.at(-2)!;
    if (kind === 'field' && container === 'enum')
      return valueOf({ kind: 'container', found: parentOf(found) });
    const given = found.typeArguments?.get(name);
    if (type === 'type') return given && { is: 'type', type: given };
    return type
      ? valueOf((await this.ofCode(type, scopeAround(found)))?.type)
      : this.ofCode(value, scopeAround(found));
  }

  /** The scope of a function's signature, with the types that the call at `open` gives it. */
  async bind(callee: Callee, list: TokenList, open: number, scope: Scope): Promise<Scope> {
    const typeArguments = new Map(callee.found.typeArguments);
    const parameters = parametersOf(declarationOf(callee.found).signature).slice(
      callee.is === 'method' ? 1 : 0,
    );
    for (const [index, [start, end]] of list.items(open).entries()) {
      if (parameters[index]?.type !== 'type') continue;
      const type = (await this.evaluate(list, start, end, scope))?.type;
      if (type) typeArguments.set(parameters[index].name, type);
      else typeArguments.delete(parameters[index].name);
    }
    return { ...callee.found, typeArguments, position: (declarationOf(callee.found).range?.[1] ?? 1) - 1 };
  }

  async evaluate(list: TokenList, start: number, end: number, scope: Scope): Promise<Meaning | undefined> {
    if (start >= end || ++this.#steps > MAX_STEPS) return undefined;
    const from = (at: number): Promise<Meaning | undefined> => this.evaluate(list, at, end, scope);
    const find = (...texts: string[]): number => list.find(start, end, (text) => texts.includes(text));
    const word = list.text(start);
    if (word === 'if') return from(find('else') + 1);
    const fallback = find('orelse', 'catch');
    if (fallback < end) return valueOf(childOf((await this.evaluate(list, start, fallback, scope))?.type));
    if (word === 'try') return valueOf(childOf((await from(start + 1))?.type));
    if (['comptime', 'const', 'volatile', 'extern', 'packed'].includes(word)) return from(start + 1);
    if (word === 'align') return from(list.partner(start + 1) + 1);
    if (word === '&') return valueOf({ kind: 'pointer', child: (await from(start + 1))?.type });
    const brace = list.partner(end - 1);
    if (
      list.text(end - 1) === '}' &&
      brace > start &&
      !CONTAINERS.includes(word) &&
      list.text(brace - 1) !== ':'
    )
      return valueOf((await this.evaluate(list, start, brace, scope))?.type);

    const wrapping = async (kind: Exclude<Type['kind'], 'container'>, at: number): Promise<Meaning> => ({
      is: 'type',
      type: { kind, child: (await from(at))?.type },
    });
    if (find('!') < end) return wrapping('error union', find('!') + 1);
    if (word === '?' || word === '*') return wrapping(word === '?' ? 'optional' : 'pointer', start + 1);
    if (word === '[')
      return wrapping([']', ':'].includes(list.text(start + 1)) ? 'slice' : 'array', list.partner(start) + 1);
    if (CONTAINERS.includes(word) && list.text(end - 1) === '}') {
      const [inPlace] = scanDeclarations(`const T = ${list.code(start, end)};`).members!;
      return this.ofDeclaration({
        ...scope,
        chain: [...scope.chain, { ...inPlace!, name: '', range: undefined }],
      });
    }
    return this.#chain(list, start, end, scope);
  }

  /** A name or the like, and the fields, calls and indexes after it. */
  async #chain(list: TokenList, start: number, end: number, scope: Scope): Promise<Meaning | undefined> {
    const isBuiltin = list.tokens[start]!.kind === 'builtin';
    let meaning = isBuiltin
      ? await this.#builtin(list, start, scope)
      : await this.#primary(list, start, scope);
    for (
      let at = list.partner(isBuiltin ? start + 1 : start) + 1;
      meaning && at < end;
      at = list.partner(at) + 1
    ) {
      const text = list.text(at);
      if (text === '.') meaning = await this.#member(meaning, list.text(++at));
      else if (text === '(' && !meaning.type)
        meaning = await this.#returned(await this.bind(meaning, list, at, scope));
      else if (text !== '[') return undefined;
      else {
        const child = childOf(pointee(meaning.type));
        const slices = list.find(at + 1, list.end(at), (inner) => inner === '..') < list.end(at);
        meaning = valueOf(slices ? { kind: 'slice', child } : child);
      }
    }
    return meaning;
  }

  async #primary(list: TokenList, at: number, scope: Scope): Promise<Meaning | undefined> {
    const { kind, text } = list.tokens[at]!;
    if (text === '(') return this.evaluate(list, at + 1, list.end(at), scope);
    if (kind === 'string') return text[0] === "'" ? undefined : STRING;
    const type = scope.typeArguments?.get(text);
    return type ? { is: 'type', type } : this.ofDeclaration(named(visibleIn(scope, scope.position), text));
  }

  async #builtin(list: TokenList, at: number, scope: Scope): Promise<Meaning | undefined> {
    const name = list.text(at);
    if (['@embedFile', '@errorName', '@tagName', '@typeName'].includes(name)) return STRING;
    if (name === '@as' || name === '@TypeOf') {
      const [start = 0, end = 0] = list.items(at + 1)[0] ?? [];
      const type = (await this.evaluate(list, start, end, scope))?.type;
      return type && { is: name === '@as' ? 'value' : 'type', type };
    }
    const chain = scope.chain.slice(0, scope.chain.findLastIndex(({ members }) => members) + 1);
    const found =
      name === '@import'
        ? await importFile(scope.file, list.text(at + 2).slice(1, -1), this.#project)
        : name === '@This' && { ...scope, chain };
    return found ? { is: 'type', type: { kind: 'container', found } } : undefined;
  }

  async #member({ is, type }: Meaning, name: string): Promise<Meaning | undefined> {
    if (name === '?' || name === '*') return valueOf(childOf(type));
    const owner = pointee(type);
    if (owner?.kind !== 'container') return undefined;
    const meaning = await this.ofDeclaration(named(membersOf(owner.found), name));
    return is === 'value' && meaning?.is === 'function' ? { ...meaning, is: 'method' } : meaning;
  }

  async #returned(call: Scope): Promise<Meaning | undefined> {
    const { type, value, members } = declarationOf(call);
    if (members) return { is: type === 'type' ? 'type' : 'value', type: { kind: 'container', found: call } };
    return type === 'type' ? this.ofCode(value, call) : valueOf((await this.ofCode(type, call))?.type);
  }
}
