// Makes one function keep its frame's record and call for stops, and notes what is visible at each of its call sites.
import type { LineRow } from '../dwarf-lines.ts';
import type { Body, Operation } from '../function-body.ts';
import type { Additions, Insertion } from '../rewrite-body.ts';
import type { Scratch } from '../write-memory-edit.ts';
import { I32, Op, skipInstruction } from '../../wasm/instructions.ts';
import type { DefinedFunction } from '../../wasm/module.ts';
import { Reader } from '../../wasm/reader.ts';
import type { Writer } from '../../wasm/writer.ts';
import { FrameRecord, INLINE_DEPTH_BITS } from '../../artifact/value-layout.ts';
import { holds } from './source/outline-function.ts';
import { packViews, VIEW_IN_RECORD, ViewKind, type ValueTable } from '../../artifact/value-table.ts';
import type { Entry } from './debug-info.ts';
import { readFrameUses, type CodeEvent } from './copied-slots.ts';
import { startOfDeferredCode } from './deferred-code.ts';
import { readStretches, type Stretch } from './stretches.ts';
import {
  FunctionScopes,
  type FunctionCode,
  type Instance,
  type Slot,
  type Stand,
} from './function-scopes.ts';
import { allocationHooks } from './allocation-hooks.ts';
import { recordAddress, type ModuleContext } from './module-context.ts';
import { access, constant, withIndex } from './stop-code.ts';

/** Our scratch locals, apart from those of the memory checks. Each inline depth has its own pending stop. */
const ScratchLocal = { record: 100, pendingStop: 200 };
const MAX_BASES = FrameRecord.words - FrameRecord.bases;
/** The compiler calls these to copy a result, at the position of the call that gave it. */
const RUNTIME_HELPER = /^(?:mem(?:cpy|move|set)$|__)/;

const insertion = (at: number, write: Insertion['write']): Insertion => ({ start: at, end: at, write });

export class FunctionValues implements Additions {
  readonly insertions: Insertion[] = [];
  /** For each call of `returnError`, where its deferred code begins, or else the call itself. */
  readonly errorReturns = new Map<number, number>();
  readonly #context: ModuleContext;
  readonly #fn: DefinedFunction;
  readonly #body: Body;
  readonly #rows: LineRow[];
  readonly number: number;
  readonly scopes: FunctionScopes;
  readonly #frameBase: number | undefined;
  /** The wasm locals whose addresses the record has. */
  readonly #bases: number[] = [];
  readonly #viewsOfCalls = new Map<Operation, number>();
  readonly #ambiguous = new Set<Operation>();
  readonly #stops = new Map<Operation, (scratch: Scratch) => number[]>();
  readonly #calls = new Map<number, number>();
  readonly #traps = new Map<number, number>();
  readonly #code: FunctionCode;

  constructor(
    context: ModuleContext,
    fn: DefinedFunction,
    body: Body,
    entry: Entry,
    rows: LineRow[],
    number: number,
  ) {
    this.#context = context;
    this.#fn = fn;
    this.#body = body;
    this.#rows = rows;
    this.number = number;
    this.#frameBase = entry.location?.local;
    const isReturn = ({ callee = -1 }: Operation): boolean => context.returnError.has(callee);
    const calls = body.operations.filter((call) => !isReturn(call) && call.opcode !== Op.memoryGrow);
    const { code } = context.module;
    let stretches: Stretch[] | undefined;
    let frameUses: CodeEvent[] | undefined;
    this.#code = {
      calls: calls
        .filter(({ callee }) => !RUNTIME_HELPER.test(context.nameOfFunction(callee)))
        .map(({ start }) => start),
      stretches: () =>
        (stretches ??= readStretches(
          code,
          body.instructionsStart,
          fn.end,
          new Set(rows.map(({ address }) => address)),
        )),
      frameUses: () =>
        (frameUses ??= readFrameUses(code, body.instructionsStart, fn.end, this.#frameBase ?? -1)),
    };
    this.scopes = new FunctionScopes(entry, rows, context, this.#code);
    this.#findBases(this.scopes.root);

    this.#viewCalls(calls);
    const cleared = new Set<number>();
    for (const call of body.operations.filter(isReturn)) this.#planStop(call, cleared);
    const clear = [...constant(0), ...withIndex(Op.globalSet, context.code.returning)];
    for (const at of cleared) this.insertions.push(insertion(at, (out) => out.bytes(clear)));
    this.#saveBasesWhenSet();
    this.insertions.push(...allocationHooks(context, rows, calls, (address) => this.#resizedSlice(address)));
  }

  writePrologue(out: Writer, scratch: Scratch): void {
    const getSlot = withIndex(Op.globalGet, this.#context.support.shadowTop);
    out.bytes(recordAddress(this.#context)).bytes(withIndex(Op.localSet, scratch(I32, ScratchLocal.record)));
    this.#store(out, scratch, FrameRecord.slot, getSlot);
    this.#store(out, scratch, FrameRecord.function, constant(this.number));
    for (const local of this.#bases) if (local < this.#fn.parameterCount) this.#saveBase(out, scratch, local);
  }

  writeBeforeCall(out: Writer, scratch: Scratch, call: Operation, site: number): void {
    const view = this.#viewsOfCalls.get(call)!;
    const isAmbiguous = this.#ambiguous.has(call);
    if (isAmbiguous) this.#store(out, scratch, FrameRecord.view, constant(view));
    this.#calls.set(site, isAmbiguous ? VIEW_IN_RECORD : view);
  }

  writeReturnError(out: Writer, scratch: Scratch, call: Operation): void {
    const depth = this.scopes.standsAt(call.start).length - 1;
    const frame = depth < 1 << INLINE_DEPTH_BITS ? (this.number << INLINE_DEPTH_BITS) | depth : 0;
    out.bytes(this.#stops.get(call)!(scratch)).bytes(constant(frame));
    out.bytes(withIndex(Op.call, this.#context.code.recordError));
  }

  /** Nothing says which copy of a place trapped, so only what all of them have in common is shown. */
  addTrapSite(site: number, address: number): void {
    const view = this.#viewAt(address);
    this.#traps.set(site, this.#context.views.shared(view, this.#traps.get(site) ?? view));
  }

  finish(): ValueTable['functions'][number] {
    const traps = [...this.#traps].filter(([site, view]) => this.#calls.get(site) !== view);
    return { calls: packViews(this.#calls), traps: packViews(new Map(traps)) };
  }

  /** What is visible at `position` of the function that is inlined `depth` deep at `address`. */
  viewBefore(address: number, depth: number, position: number): number {
    const stands = this.scopes.standsAt(address);
    return this.#viewAt(address, [...stands.slice(0, depth), { ...stands[depth]!, position }]);
  }

  #localOf({ location }: Slot): number | undefined {
    return location.local ?? this.#frameBase;
  }

  #findBases({ slots, inlined }: Instance): void {
    for (const slot of [...slots.values()].flat()) {
      const local = this.#localOf(slot);
      if (local === undefined || this.#bases.includes(local) || this.#bases.length >= MAX_BASES) continue;
      // A local that holds several things in turn is no variable's address for long.
      const isSteady = local === this.#frameBase || this.#body.assignments[local] === 1;
      if (isSteady && this.#context.holdsPointer(this.#fn, this.#body, local)) this.#bases.push(local);
    }
    for (const inner of inlined) this.#findBases(inner);
  }

  #viewAt(address: number, stands = this.scopes.standsAt(address)): number {
    const { views, types } = this.#context;
    let view = 0;
    for (const stand of stands) {
      const kind = stand.isUsers ? ViewKind.usersFunction : ViewKind.libraryFunction;
      view = views.extend(view, stand.instance, () => ({ kind }));
      for (const [local, slot] of this.scopes.visibleAt(stand, address)) {
        view = views.extend(view, slot, () => {
          const base = this.#bases.indexOf(this.#localOf(slot) ?? -1);
          if (base < 0) return undefined;
          const kind = local.startsUndefined ? ViewKind.undefinedVariable : ViewKind.variable;
          const type = types.typeOf(slot.declaration, { annotation: local.annotation });
          return { kind, name: local.name, type, base, offset: slot.location.offset };
        });
      }
    }
    return view;
  }

  /** Calls at one place share a call site, though each copy of an inline loop or function has its own variables. */
  #viewCalls(calls: Operation[]): void {
    const byPlace = new Map<string, Operation[]>();
    for (const call of calls) {
      this.#viewsOfCalls.set(call, this.#viewAt(call.start));
      const { file, line, column } = this.#context.placeAt(this.#rows, call.start);
      const key = `${line} ${column} ${file}`;
      if (!byPlace.has(key)) byPlace.set(key, []);
      byPlace.get(key)!.push(call);
    }
    for (const copies of byPlace.values()) {
      if (new Set(copies.map((call) => this.#viewsOfCalls.get(call))).size === 1) continue;
      for (const call of copies) this.#ambiguous.add(call);
    }
  }

  /** Where the code of the call at `position` starts. One that is made at compile time has none. */
  #startsOfCall(instance: Instance, position: number): number[] {
    const isThere = (address: number, inlineDepth: number): boolean => {
      const stands = this.scopes.standsAt(address);
      const depth = stands.findIndex((stand) => stand.instance === instance);
      return stands[depth]?.position === position && Math.min(1, stands.length - 1 - depth) === inlineDepth;
    };
    const inlined = instance.inlined.map(({ block }) => Math.min(...block.ranges.map(([from]) => from)));
    return [
      ...inlined.filter((start) => Number.isFinite(start) && isThere(start, 1)),
      ...this.#code.calls.filter((start) => isThere(start, 0)),
    ];
  }

  #startOfDefers(call: Operation, { instance, position }: Stand, depth: number): number | undefined {
    const defers =
      this.scopes.outlineOf(instance)?.defers.filter(({ scope }) => holds(scope, position)) ?? [];
    if (defers.length === 0) return undefined;
    return startOfDeferredCode(this.#code.stretches(), call.start, (address) => {
      const stand = this.scopes.standsAt(address)[depth];
      if (stand?.instance !== instance) return 'other';
      if (stand.position === position) return 'return';
      return defers.some(({ code }) => holds(code, stand.position)) ? 'deferred' : 'other';
    });
  }

  /** A return that passes on a call's error keeps that error's stop. `cleared` gets where such calls start. */
  #planStop(call: Operation, cleared: Set<number>): void {
    const { code } = this.#context;
    const stands = this.scopes.standsAt(call.start);
    const stand = stands.at(-1)!;
    const source = this.scopes.outlineOf(stand.instance)?.passesOn.get(stand.position);
    const starts = source === undefined ? [] : this.#startsOfCall(stand.instance, source);
    // An inlined call that comes first in a function starts where the function does, before its locals.
    for (const start of starts) cleared.add(Math.max(start, this.#body.instructionsStart));
    const stop = [
      ...constant(this.#viewAt(call.start)),
      ...withIndex(Op.call, starts.length > 0 ? code.stopUnlessReturning : code.stop),
    ];
    const deferred = this.#startOfDefers(call, stand, stands.length - 1);
    this.errorReturns.set(call.start, deferred ?? call.start);
    const pending = (scratch: Scratch): number => scratch(I32, ScratchLocal.pendingStop + stands.length);
    this.#stops.set(call, (scratch) =>
      deferred === undefined ? stop : withIndex(Op.localGet, pending(scratch)),
    );
    if (deferred === undefined) return;
    // Before any clearing there, which is for a call that the deferred code makes.
    this.insertions.push(
      insertion(deferred, (out, scratch) => out.bytes(stop).bytes(withIndex(Op.localSet, pending(scratch)))),
    );
  }

  #saveBasesWhenSet(): void {
    const { code } = this.#context.module;
    const toSave = this.#bases.filter(
      (local) => local >= this.#fn.parameterCount || local === this.#frameBase,
    );
    let left = toSave.reduce((total, local) => total + this.#body.assignments[local]!, 0);
    for (
      const reader = new Reader(code, this.#body.instructionsStart, this.#fn.end);
      left > 0 && !reader.done;
    ) {
      const start = reader.position;
      const opcode = skipInstruction(reader);
      const local =
        opcode === Op.localSet || opcode === Op.localTee ? new Reader(code, start + 1).unsigned() : -1;
      if (!toSave.includes(local)) continue;
      left--;
      this.insertions.push(insertion(reader.position, (out, scratch) => this.#saveBase(out, scratch, local)));
    }
  }

  /** Code that gives the address of the slice that `rawResize` was given. */
  #resizedSlice(address: number): number[] | undefined {
    const { slots } = this.scopes.standsAt(address).at(-1)!.instance;
    const slot = (slots.get('memory') ?? slots.get('buf'))?.[0];
    const local = slot && this.#localOf(slot);
    if (local === undefined || !this.#bases.includes(local) || slot!.location.offset < 0) return undefined;
    return [...this.#address(local), ...access(Op.i32Load, slot!.location.offset)];
  }

  #address(local: number): number[] {
    return [...withIndex(Op.localGet, local), ...(this.#context.plan.isWide ? [Op.i32WrapI64] : [])];
  }

  #saveBase(out: Writer, scratch: Scratch, local: number): void {
    this.#store(out, scratch, FrameRecord.bases + this.#bases.indexOf(local), this.#address(local));
  }

  #store(out: Writer, scratch: Scratch, word: number, value: number[]): void {
    out.byte(Op.localGet).unsigned(scratch(I32, ScratchLocal.record));
    out.bytes(value).bytes([Op.i32Store, 2, 4 * word]);
  }
}
