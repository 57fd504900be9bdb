// Where an artifact's steps are. Its code has no hooks, so that an ordinary run pays nothing: a replay adds them as it loads.
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Sections } from '../wasm/sections.ts';

const SECTION = 'zigpen.steps';
const VERSION = 1;

/** A statement of the user's own files. All the instances of a generic or inline function share it. */
export interface StepPlace {
  file: string;
  line: number;
  lastLine: number;
  function: string;
  kind: 'plain' | 'return' | 'defer' | 'errdefer';
  /** The `defer`s and `errdefer`s that are pending there, in the order declared, as places. */
  pending: number[];
  /** The place of the outermost `defer` or `errdefer` that it is, or is in. */
  deferredBy?: number;
}

export const HookKind = {
  /** Its statement is about to run. */
  step: 0,
  /** Its statement is returning an error, and no deferred code has run yet. */
  raise: 1,
} as const;

export interface Hook {
  /** In the code section. */
  offset: number;
  kind: number;
  place: number;
  /** The variables that are visible there, and the number in the frame's record; see value-table.ts. */
  view: number;
  function: number;
  inlineDepth: number;
}

export const ALLOCATOR_METHODS = ['alloc', 'resize', 'remap', 'free'] as const;

/** The code between these offsets has one call through an allocator's table. */
export type AllocatorCall = [from: number, to: number, method: number];

export interface Global {
  name: string;
  type: number;
  address: number;
}

export interface StepTable {
  places: StepPlace[];
  /** In the order of their offsets, and at one offset in the order that they run. */
  hooks: Hook[];
  allocatorCalls: AllocatorCall[];
  globals: Global[];
  /** The index of `zigpen.stopped`, which takes two 32-bit numbers, and of the global that points at the running slot. */
  hostImport: number;
  shadowTop: number;
}

export const stepSection = (table: StepTable): [name: string, contents: Uint8Array] => [
  SECTION,
  utf8Encode(JSON.stringify({ version: VERSION, ...table })),
];

/** Undefined for an artifact that was compiled without values. */
export function readStepTable({ custom }: Sections): StepTable | undefined {
  const contents = custom.get(SECTION);
  const table = contents && JSON.parse(utf8Decode(contents));
  return table?.version === VERSION ? table : undefined;
}
