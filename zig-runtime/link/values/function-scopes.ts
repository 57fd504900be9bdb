// Matches the variables that the source declares with the slots that the debug information gives.
import { rowAt, type LineRow } from '../dwarf-lines.ts';
import type { Place } from '../places.ts';
import {
  holds,
  lineOf,
  positionOf,
  type FunctionOutline,
  type Local,
  type Range,
} from './source/outline-function.ts';
import type { Sources } from './source/sources.ts';
import { trackSlots, type CodeEvent } from './copied-slots.ts';
import { Tag, type DebugInfo, type Entry } from './debug-info.ts';
import type { Stretch } from './stretches.ts';

interface Block {
  ranges: [from: number, to: number][];
  parent: Block | undefined;
  depth: number;
  /** Of its code, once they are asked for. */
  positions?: number[];
}

export interface Slot {
  /** It has the variable's type and line. */
  declaration: Entry;
  location: NonNullable<Entry['location']>;
  block: Block;
}

/** A function, or one call that was inlined into it. */
export interface Instance {
  block: Block;
  name: string;
  path: string;
  firstLine: number;
  slots: Map<string, Slot[]>;
  inlined: (Instance & { call: { line: number; column: number } })[];
}

/** Where an instruction is in one of the functions that it belongs to. */
export interface Stand {
  instance: Instance;
  /** NaN if it is not in that function's file. */
  position: number;
  isUsers: boolean;
}

/** Few functions need their code read, so it is done on demand. */
export interface FunctionCode {
  /** Where its calls are, but for the compiler's own. */
  calls: number[];
  stretches(): Stretch[];
  frameUses(): CodeEvent[];
}

export interface ScopeContext {
  info: DebugInfo;
  sources: Sources;
  placeOf: (row: LineRow) => Place;
}

const covers = ({ ranges }: Block, address: number): boolean =>
  ranges.some(([from, to]) => from <= address && address < to);

function readInstance(entry: Entry, info: DebugInfo): Instance {
  const declaration = info.entryAt(entry.origin) ?? entry;
  const instance: Instance = {
    block: { ranges: info.rangesOf(entry), parent: undefined, depth: 0 },
    name: info.nameOf(declaration),
    path: declaration.unit.paths[declaration.file ?? 0] ?? '',
    firstLine: declaration.line ?? 0,
    slots: new Map(),
    inlined: [],
  };
  function visit({ children }: Entry, block: Block): void {
    for (const child of children) {
      if (child.tag === Tag.block)
        visit(child, { ranges: info.rangesOf(child), parent: block, depth: block.depth + 1 });
      else if (child.tag === Tag.inlinedCall) {
        const call = { line: child.callLine ?? 0, column: child.callColumn ?? 0 };
        instance.inlined.push({ ...readInstance(child, info), call });
      } else if ((child.tag === Tag.variable || child.tag === Tag.parameter) && child.location) {
        const declaration = info.entryAt(child.origin) ?? child;
        const name = info.nameOf(declaration);
        if (!instance.slots.has(name)) instance.slots.set(name, []);
        instance.slots.get(name)!.push({ declaration, location: child.location, block });
      }
    }
  }
  visit(entry, instance.block);
  return instance;
}

const linesOf = ({ start, scope }: Local): [number, number] => [lineOf(start), lineOf(scope[0]) + 1];

/** The variables of one wasm function. */
export class FunctionScopes {
  readonly root: Instance;
  readonly #rows: LineRow[];
  readonly #context: ScopeContext;
  readonly #code: FunctionCode;
  readonly #trackers = new Map<string, (address: number) => number | undefined>();
  readonly #stands = new Map<number, Stand[]>();
  readonly #outlines = new Map<Instance, FunctionOutline | undefined>();
  readonly #places = new Map<object, Place>();

  constructor(entry: Entry, rows: LineRow[], context: ScopeContext, code: FunctionCode) {
    this.#code = code;
    this.root = readInstance(entry, context.info);
    this.#rows = rows;
    this.#context = context;
  }

  /** The function itself first, then each call that was inlined there. */
  standsAt(address: number): Stand[] {
    if (this.#stands.has(address)) return this.#stands.get(address)!;
    const stands: Stand[] = [];
    this.#stands.set(address, stands);
    for (let instance: Instance | undefined = this.root; instance;) {
      const inner: Instance['inlined'][number] | undefined = instance.inlined.find(({ block }) =>
        covers(block, address),
      );
      const row = inner ? undefined : rowAt(this.#rows, address);
      const { line, column, isUsers } = this.#placeOf(
        row ?? inner!,
        row ?? { ...inner!.call, path: instance.path, address },
      );
      const isInFile = !row || row.path === instance.path;
      stands.push({ instance, position: isInFile ? positionOf(line, column) : NaN, isUsers });
      instance = inner;
    }
    return stands;
  }

  outlineOf(instance: Instance): FunctionOutline | undefined {
    if (!this.#outlines.has(instance)) {
      const { path, firstLine } = instance;
      const { file } = this.#context.placeOf({ path, line: firstLine, column: 1, address: 0 });
      this.#outlines.set(instance, this.#context.sources.outline(file, firstLine));
    }
    return this.#outlines.get(instance);
  }

  /** Those that are in scope and initialized, and whose slot is certain. */
  visibleAt({ instance, position }: Stand, address: number): [Local, Slot][] {
    const outline = instance.slots.size > 0 ? this.outlineOf(instance) : undefined;
    return (outline?.locals ?? []).flatMap((local): [Local, Slot][] => {
      const slot = holds(local.scope, position) && this.#slotOf(local, outline!, instance, address);
      return slot ? [[local, slot]] : [];
    });
  }

  #placeOf(key: object, row: LineRow): Place {
    if (!this.#places.has(key)) this.#places.set(key, this.#context.placeOf(row));
    return this.#places.get(key)!;
  }

  /** A variable may have no slot, if it is known at compile time, so a namesake's must never be taken for it. */
  #slotOf(local: Local, outline: FunctionOutline, instance: Instance, address: number): Slot | undefined {
    const slots = instance.slots.get(local.name) ?? [];
    if (slots.length === 0) return undefined;
    const namesakes = outline.locals.filter((other) => other.name === local.name && other !== local);
    if (slots.length === 1 && namesakes.length === 0 && !local.isCopied) return slots[0];

    // A slot has the line of the last code before it, as may its block's first row. For a prong, that is another prong's.
    const isOnLinesOf = ({ declaration }: Slot, other: Local): boolean =>
      holds(linesOf(other), declaration.line ?? 0);
    const hasCode = (block: Block, range: Range, from = 0): boolean =>
      this.#positionsIn(block, instance).some((position, index) => index >= from && holds(range, position));
    const isOnlyOnOwnLines = (slot: Slot): boolean =>
      isOnLinesOf(slot, local) && !namesakes.some((other) => isOnLinesOf(slot, other));
    const isApart = ({ block }: Slot): boolean =>
      !namesakes.some(({ start, scope }) => hasCode(block, [start, scope[1]], 1));
    const candidates = slots.filter(
      (slot) => isOnlyOnOwnLines(slot) || (covers(slot.block, address) && isApart(slot)),
    );
    if (local.isCopied) return this.#copyInUse(candidates, instance, address);

    // Some releases put a variable in a block of its own initializer, which has none of the code that follows.
    return deepest(
      candidates.flatMap((slot): [Slot, Block][] => {
        let block: Block | undefined = slot.block;
        while (block && !covers(block, address))
          block = hasCode(block, local.scope) ? undefined : block.parent;
        return block ? [[slot, block]] : [];
      }),
    );
  }

  #positionsIn(block: Block, instance: Instance): number[] {
    const positionAt = ({ address }: LineRow): number =>
      this.standsAt(address).find((stand) => stand.instance === instance)?.position ?? NaN;
    return (block.positions ??= this.#rows.filter(({ address }) => covers(block, address)).map(positionAt));
  }

  #copyInUse(slots: Slot[], instance: Instance, address: number): Slot | undefined {
    const inFrame = slots.filter(({ location }) => location.local === undefined);
    const offsets = inFrame.map(({ location }) => location.offset);
    const key = `${instance.block.ranges[0]} ${offsets}`;
    if (!this.#trackers.has(key)) {
      const calls = this.#code.calls.flatMap((start): CodeEvent[] => {
        const stand = this.standsAt(start).at(-1)!;
        return stand.instance === instance ? [{ address: start, position: stand.position }] : [];
      });
      const events = [...calls, ...this.#code.frameUses()].sort((a, b) => a.address - b.address);
      this.#trackers.set(key, trackSlots(this.#code.stretches(), events, offsets));
    }
    return inFrame[offsets.indexOf(this.#trackers.get(key)!(address) ?? NaN)];
  }
}

/** Undefined if two are as deep. */
function deepest(candidates: [Slot, Block][]): Slot | undefined {
  const [first, second] = candidates.sort(([, a], [, b]) => b.depth - a.depth);
  return first && first[1].depth !== second?.[1].depth ? first[0] : undefined;
}
