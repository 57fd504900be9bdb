// Reads the variables of the calls in progress, by the records that their functions keep.
import type { Variable } from '../../../../common/schema/result.ts';
import type { Guest } from '../../guest.ts';
import { FrameRecord, recordOffset, valuesAt } from '../../../artifact/value-layout.ts';
import { unpackViews, VIEW_IN_RECORD, ViewKind, type ValueTable } from '../../../artifact/value-table.ts';
import { describeVariable } from './describe-variable.ts';
import { Memory } from './memory.ts';
import { ValueReader, type Cell } from './read-value.ts';

/** The parts of one variable's tree. docs/values.md lists these too. */
const MAX_PARTS: Record<number, number> = { [ViewKind.usersFunction]: 300, [ViewKind.libraryFunction]: 30 };
/** In characters. Past `trees` a variable has only its line, and past `lines` a frame has no variables. */
const STACK_SIZE = { trees: 256 * 1024, lines: 512 * 1024 };
const FRAME_SIZE = 100;
/** Large buffers take long to scan and give little text, and a panic must not become a timeout. */
const MAX_READING_MS = 1000;

export type NamedCell = [name: string, cell: Cell];

export interface StackFrame {
  slot: number;
  /** The call that it is making. */
  site: number;
  /** 0 for one that keeps no record. */
  function: number;
  /** The function's own, and then those of each call that was inlined there. */
  variables: Variable[][];
}

export interface Capture {
  /** Innermost first. */
  frames: StackFrame[];
  /** Roughly its length as JSON. */
  size: number;
}

/** The running function, which is making no call, is at a stop's view or at a trap. */
export type Top = { view?: number; trapSite?: number };

export const sizeOf = ({ name, type, value, children = [] }: Variable): number =>
  children.reduce((total, child) => total + sizeOf(child), 40 + name.length + type.length + value.length);

export class StackReader {
  readonly #table: ValueTable;
  readonly #unpacked = new Map<number[], Map<number, number>>();

  constructor(table: ValueTable) {
    this.#table = table;
  }

  capture(guest: Guest, top: Top, maxFrames: number): Capture {
    const { words, layout } = guest;
    const topSlot = guest.global('shadowTop');
    const slots = top.view || top.trapSite ? [topSlot] : [];
    for (let slot = topSlot - 4; words[slot >>> 2] && slots.length < maxFrames; slot -= 4) slots.push(slot);

    // A function that traps may call nothing, and then keeps its frame below the stack pointer.
    const stackPointer = top.trapSite || layout.hasThreads ? 0 : guest.global('stackPointer');
    const reader = new ValueReader(
      this.#table,
      new Memory(guest, stackPointer < layout.pageTable ? stackPointer : 0),
    );
    const capture: Capture = { frames: [], size: 0 };
    const until = performance.now() + MAX_READING_MS;
    for (const slot of slots) {
      const at = (valuesAt(layout.pageTable) + recordOffset(slot, layout.hasThreads)) / 4;
      const record = words.subarray(at, at + FrameRecord.words);
      const site = slot === topSlot ? (top.trapSite ?? 0) : words[slot >>> 2]!;
      const isRead =
        record[FrameRecord.slot] === slot && capture.size < STACK_SIZE.lines && performance.now() < until;
      const view = isRead ? this.#viewOf(record, site, slot === topSlot ? top : {}) : 0;
      const variables = this.#variablesOf(view, record, reader, capture);
      capture.frames.push({ slot, site, function: view > 0 ? record[FrameRecord.function]! : 0, variables });
      capture.size += FRAME_SIZE;
    }
    return capture;
  }

  /** The variables of one frame, unread. Without a `view`, the frame is making a call. */
  cellsAt({ words, layout }: Guest, slot: number, view: number): NamedCell[][] {
    const at = (valuesAt(layout.pageTable) + recordOffset(slot, layout.hasThreads)) / 4;
    const record = words.subarray(at, at + FrameRecord.words);
    if (record[FrameRecord.slot] !== slot) return [];
    return this.#cellsOf(this.#viewOf(record, words[slot >>> 2]!, { view }), record).map(
      ({ cells }) => cells,
    );
  }

  #viewOf(record: Uint32Array, site: number, top: Top): number {
    const functionViews = this.#table.functions[record[FrameRecord.function]! - 1];
    if (top.view || !functionViews) return top.view ?? 0;
    const lookUp = (packed: number[]): number | undefined => {
      if (!this.#unpacked.has(packed)) this.#unpacked.set(packed, unpackViews(packed));
      return this.#unpacked.get(packed)!.get(site);
    };
    const view = (top.trapSite ? lookUp(functionViews.traps) : undefined) ?? lookUp(functionViews.calls) ?? 0;
    return view === VIEW_IN_RECORD ? record[FrameRecord.view]! : view;
  }

  #variablesOf(view: number, record: Uint32Array, reader: ValueReader, capture: Capture): Variable[][] {
    return this.#cellsOf(view, record).map(({ maxParts, cells }) =>
      cells.flatMap(([name, cell]) => {
        const variable = describeVariable(reader, name, cell, capture.size < STACK_SIZE.trees ? maxParts : 0);
        if (variable) capture.size += sizeOf(variable);
        return variable ?? [];
      }),
    );
  }

  #cellsOf(view: number, record: Uint32Array): { maxParts: number; cells: NamedCell[] }[] {
    const { parent, kind, name, type, base, offset } = this.#table.views;
    const indexes: number[] = [];
    for (let at = view - 1; parent[at]! > 0; at -= parent[at]!) indexes.unshift(at);
    const functions: { maxParts: number; cells: NamedCell[] }[] = [];
    for (const at of indexes) {
      if (kind[at]! in MAX_PARTS) {
        functions.push({ maxParts: MAX_PARTS[kind[at]!]!, cells: [] });
        continue;
      }
      const cell: Cell = {
        type: type[at]!,
        at: 8 * (record[FrameRecord.bases + base[at]!]! + offset[at]!),
        undefinedFrom: kind[at] === ViewKind.undefinedVariable ? 1 : Infinity,
      };
      functions.at(-1)?.cells.push([name[at]!, cell]);
    }
    return functions;
  }
}
