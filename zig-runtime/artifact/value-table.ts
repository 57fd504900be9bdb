// What an artifact knows of its variables: their types, where they lie, and which are visible where.
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Sections } from '../wasm/sections.ts';

const SECTION = 'zigpen.values';
const VERSION = 1;

/** Types refer to each other by index. Offsets and strides count bits, so that packed fields need no case of their own. */
export type Field = [name: string, type: number, offset: number];

export type Shape =
  /** Shown by its name alone, unless it has a `count` of items and that is zero. */
  | { kind: 'opaque'; count?: number }
  /** A tuple's field that takes no room. */
  | { kind: 'constant'; text: string }
  | { kind: 'void' }
  | { kind: 'bool'; words?: [no: string, yes: string] }
  /** `cast` is the builtin that makes the type from a number. */
  | { kind: 'int'; bits: number; signed: boolean; cast?: string }
  | { kind: 'float'; bits: number }
  | { kind: 'enum'; bits: number; signed: boolean; tags: Record<string, string> }
  /** `none` is what zero means, where that is known. */
  | { kind: 'error'; bits: number; none?: string }
  /** Without a child, it is shown as an address. */
  | { kind: 'pointer'; child?: number; isText?: boolean }
  | { kind: 'slice'; child: number }
  | { kind: 'array'; child: number; count: number; stride: number }
  | { kind: 'optional'; payload: Field; flag: number }
  | { kind: 'errorUnion'; error: Field; payload: Field }
  | { kind: 'struct'; fields: Field[]; isTuple?: boolean }
  | { kind: 'union'; tag: Field; fields: Field[] }
  /** A container that is shown as one of its fields. */
  | { kind: 'wrapper'; inner: Field }
  /** The offsets of `keys`, `values` and `capacity` are from the metadata, and negative. */
  | { kind: 'hashMap'; metadata: number; count: number; keys: Field; values: Field; capacity: number }
  /** The offsets of `keys` and `values` are to be multiplied by the capacity. */
  | { kind: 'arrayMap'; bytes: number; count: number; capacity: number; keys: Field; values: Field };

/** `size` is the distance between two in an array, in bytes. */
export type ValueType = Shape & { name: string; size: number };

export const ViewKind = { libraryFunction: 0, usersFunction: 1, variable: 2, undefinedVariable: 3 } as const;

/**
 * A view is what is visible at one place: its parent's view, and either one more variable or the start of a
 * function, which may be inlined. View `n` is at index `n - 1` of each column, and 0 is no view.
 */
export interface Views {
  /** How far before it its parent is. */
  parent: number[];
  kind: number[];
  name: string[];
  type: number[];
  /** The variable is `offset` bytes from the address in this word of its frame's record. */
  base: number[];
  offset: number[];
}

/** In place of a view, where copies of one call differ. The frame's record then has it. */
export const VIEW_IN_RECORD = -1;

/** Pairs of a call site and its view, each as the difference from the pair before. */
export type ViewsBySite = number[];

export interface ValueTable {
  types: ValueType[];
  /** The address of the compiler's table of slices, or of a pointer to it. The debug information lacks some names, or all. */
  errorNames: number;
  views: Views;
  /** By the number in a frame's record, less one. `traps` has only what differs from `calls`. */
  functions: { calls: ViewsBySite; traps: ViewsBySite }[];
}

export function packViews(views: Map<number, number>): ViewsBySite {
  const pairs = [...views].sort(([a], [b]) => a - b);
  return pairs.flatMap((pair, index) => pair.map((value, part) => value - (pairs[index - 1]?.[part] ?? 0)));
}

export function unpackViews(packed: ViewsBySite): Map<number, number> {
  const views = new Map<number, number>();
  for (let at = 0, site = 0, view = 0; at < packed.length; at += 2)
    views.set((site += packed[at]!), (view += packed[at + 1]!));
  return views;
}

export const valueSection = (table: ValueTable): [name: string, contents: Uint8Array] => [
  SECTION,
  utf8Encode(JSON.stringify({ version: VERSION, ...table })),
];

/** Undefined for an artifact that was compiled without values, which runs as well without them. */
export function readValueTable({ custom }: Sections): ValueTable | undefined {
  const contents = custom.get(SECTION);
  try {
    const table = contents && JSON.parse(utf8Decode(contents));
    return table?.version === VERSION ? table : undefined;
  } catch {
    return undefined;
  }
}
