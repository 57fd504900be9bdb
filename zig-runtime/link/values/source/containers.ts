// Debug information lists a struct's fields as they lie in memory, and a packed struct's not at all.
import type { Declaration } from '../../../../common/syntax/declaration.ts';
import { TokenList } from '../../../../common/syntax/token-list.ts';
import type { Field, Shape } from '../../../artifact/value-table.ts';
import { unquoted } from './outline-function.ts';
import type { Chain, Sources } from './sources.ts';

const MAX_ALIASES = 32;

/** "main.List(u8).Node" gives main, List and Node. */
export function pathOfType(name: string): string[] {
  let path = '';
  let depth = 0;
  for (const character of name) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (depth === 0) path += character;
  }
  return path.split('.');
}

export const fieldsOf = (chain: Chain): Declaration[] =>
  (chain.at(-1)!.members ?? []).filter(({ kind }) => kind === 'field');

/** The declaration of the type called `name`, which has at least `fields`. Undefined unless only one fits. */
export function findContainer(sources: Sources, name: string, fields: string[]): Chain | undefined {
  const path = pathOfType(name);
  const isAnonymous = /__[a-z]+_\d+$/.test(path.at(-1)!);
  let found = sources.containersNear(path).filter((chain) => {
    const { name, kind } = chain.at(-1)!;
    // A constant or a function would have given its name to the type.
    if (isAnonymous ? fields.length === 0 || kind === 'type' || kind === 'function' : name !== path.at(-1))
      return false;
    const declared = new Set(fieldsOf(chain).map((field) => unquoted(field.name)));
    return fields.every((field) => declared.has(field));
  });
  for (let outer = 2; found.length > 1 && outer <= path.length; outer++)
    found = found.filter((chain) => chain.at(-outer)?.name === path.at(-outer));
  return found.length === 1 ? found[0] : undefined;
}

/** For each field of a tuple whose name lists them, its type, and its value if that is known at compile time. */
export function tupleFields(name: string): { type: string; value: string | undefined }[] {
  const list = new TokenList(name);
  if (list.text(0) !== 'struct' || list.text(1) !== '{') return [];
  return list.items(1).map(([start, end]) => {
    const equals = list.find(start, end, (text) => text === '=');
    if (list.text(start) !== 'comptime') return { type: list.code(start, end), value: undefined };
    return { type: list.code(start + 1, equals), value: list.code(equals + 1, end) };
  });
}

function lookUp(chain: Chain, dotted: string): Chain | undefined {
  const named = (outer: Chain, name: string): Chain | undefined => {
    const { members = [], locals = [] } = outer.at(-1)!;
    const found = [...members, ...locals].filter((each) => each.name === name && each.kind !== 'field');
    return found.length === 1 ? [...outer, found[0]!] : undefined;
  };
  const [first, ...rest] = dotted.split('.');
  const start = chain.map((_, index) => named(chain.slice(0, index + 1), first!)).findLast(Boolean);
  return rest.reduce((outer, name) => outer && named(outer, name), start);
}

interface Bits {
  name: string;
  shape: Shape;
  bits: number;
}

export interface PackedContext {
  wordBits: number;
  /** Adds a type to the table. */
  add(type: Bits): number;
}

function primitive(name: string, wordBits: number): Bits | undefined {
  if (name === 'bool') return { name, shape: { kind: 'bool' }, bits: 1 };
  if (name === 'void') return { name, shape: { kind: 'void' }, bits: 0 };
  const [, letter, width] = /^([iuf])(\d+|size)$/.exec(name) ?? [];
  if (!letter) return undefined;
  const bits = width === 'size' ? wordBits : Number(width);
  return {
    name,
    bits,
    shape: letter === 'f' ? { kind: 'float', bits } : { kind: 'int', bits, signed: letter === 'i' },
  };
}

function enumOf(chain: Chain, name: string, wordBits: number): Bits | undefined {
  const fields = fieldsOf(chain);
  const stated = /^[^{]*\benum ?\(([^{]*)\)/.exec(chain.at(-1)!.signature)?.[1];
  const tag = primitive(stated ?? `u${Math.ceil(Math.log2(fields.length || 1))}`, wordBits)?.shape;
  if (tag?.kind !== 'int') return undefined;
  const tags: Record<string, string> = {};
  let next = 0n;
  for (const { name, value = String(next) } of fields) {
    const [, sign, digits] =
      /^(-?)(\d+|0x[\da-fA-F]+|0b[01]+|0o[0-7]+)$/.exec(value.replaceAll('_', '')) ?? [];
    if (!digits) return undefined;
    next = sign ? -BigInt(digits) : BigInt(digits);
    tags[String(next++)] = unquoted(name);
  }
  return { name, shape: { ...tag, kind: 'enum', tags }, bits: tag.bits };
}

/** Undefined where a field's type is more than a primitive, or an enum or packed struct of the same file. */
export function packedType(chain: Chain, context: PackedContext, depth = 0): Bits | undefined {
  const { kind, container, signature, type, value, choosesType } = chain.at(-1)!;
  if (depth > MAX_ALIASES || kind === 'variable' || choosesType) return undefined;
  const name = chain.map((each) => each.name).join('.');
  if (container === 'enum') return enumOf(chain, name, context.wordBits);
  if (!container) {
    const code = (kind === 'field' ? type : value) ?? '';
    const target = lookUp(chain.slice(0, -1), code);
    return primitive(code, context.wordBits) ?? (target && packedType(target, context, depth + 1));
  }
  if (container !== 'struct' || !(kind === 'function' || /^[^{]*\bpacked\b/.test(signature)))
    return undefined;
  const fields: Field[] = [];
  let bits = 0;
  for (const field of fieldsOf(chain)) {
    const inner = packedType([...chain, field], context, depth + 1);
    if (!inner) return undefined;
    fields.push([unquoted(field.name), context.add(inner), bits]);
    bits += inner.bits;
  }
  return { name, shape: { kind: 'struct', fields }, bits };
}
