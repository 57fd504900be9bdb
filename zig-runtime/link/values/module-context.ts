import type { LineRow } from '../dwarf-lines.ts';
import type { Body, Operation } from '../function-body.ts';
import type { Place } from '../places.ts';
import type { RewriteContext } from '../rewrite-body.ts';
import { Op } from '../../wasm/instructions.ts';
import type { DefinedFunction, Module } from '../../wasm/module.ts';
import * as layout from '../../artifact/value-layout.ts';
import type { ScopeContext } from './function-scopes.ts';
import { constant, withIndex, type StopCode } from './stop-code.ts';
import type { TypeTable } from './type-table.ts';
import type { ViewTable } from './view-table.ts';

/** What the functions of one module share while values are added to them. */
export interface ModuleContext
  extends ScopeContext, Pick<RewriteContext, 'plan' | 'support' | 'returnError'> {
  module: Module;
  code: StopCode;
  types: TypeTable;
  views: ViewTable;
  placeAt(rows: LineRow[], address: number): Place;
  nameOfFunction(index: number | undefined): string;
  holdsPointer(fn: DefinedFunction, body: Body, local: number): boolean;
  resultOfIndirect(call: Operation): number | undefined;
}

/** Code that gives the address of the running function's record; see `recordOffset`. */
// prettier-ignore
export function recordAddress({ plan, support }: ModuleContext): number[] {
  const getSlot = withIndex(Op.globalGet, support.shadowTop);
  const thread =
    [...getSlot, ...constant(layout.THREAD_SHIFT), Op.i32ShrU, ...constant(layout.THREAD_MASK), Op.i32And, Op.i32Xor];
  return [
    ...getSlot, ...constant(layout.RECORD_SHIFT), Op.i32Shl, ...(plan.hasThreads ? thread : []),
    ...constant(layout.RECORD_MASK), Op.i32And,
    ...constant(layout.valuesAt(plan.staticEnd) + layout.Area.records), Op.i32Add,
  ];
}
