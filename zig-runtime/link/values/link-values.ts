// The part of the post-link step that makes a module show its variables. docs/values.md explains the method.
import { rowAt, type LineRow } from '../dwarf-lines.ts';
import type { Body } from '../function-body.ts';
import { pointerType } from '../memory-checks.ts';
import type { Place, PlaceOptions } from '../places.ts';
import type { Additions, RewriteContext } from '../rewrite-body.ts';
import { Op, skipInstruction } from '../../wasm/instructions.ts';
import type { DefinedFunction, Module } from '../../wasm/module.ts';
import { MalformedModule, Reader } from '../../wasm/reader.ts';
import { readItems, SectionId } from '../../wasm/sections.ts';
import { NULL_PAGES_END } from '../../artifact/layout.ts';
import { FrameRecord } from '../../artifact/value-layout.ts';
import { Sources } from './source/sources.ts';
import { valueSection } from '../../artifact/value-table.ts';
import { allocationHooks } from './allocation-hooks.ts';
import { readDebugInfo } from './debug-info.ts';
import { FunctionValues } from './function-values.ts';
import { recordAddress, type ModuleContext } from './module-context.ts';
import { addStopCode, constant, withIndex } from './stop-code.ts';
import { TypeTable } from './type-table.ts';
import { ViewTable } from './view-table.ts';

/** See zigpen/values.zig. */
const ANCHOR_PREFIX = 'zigpen.values.';
const HOST_IMPORT = 'stopped';

export interface ValueLinker {
  hostImport: number;
  /** `rows` are undefined for a function with no debug information. */
  additionsTo(fn: DefinedFunction, body: Body, rows: LineRow[] | undefined): Additions;
  sections(): [name: string, contents: Uint8Array][];
}

/** What builds on the values, and has a section of its own. */
export interface Follower {
  follow(
    additions: Additions,
    fn: DefinedFunction,
    body: Body,
    rows: LineRow[],
    values?: FunctionValues,
  ): void;
  section(hostImport: number): [name: string, contents: Uint8Array];
}

/** Takes away the exports that only keep things in the module. Returns the function that has the error names, if any. */
export function removeAnchors(module: Module): DefinedFunction | undefined {
  const names = module.exports.find(({ name }) => name === `${ANCHOR_PREFIX}error_name`);
  module.exports = module.exports.filter(({ name }) => !name.startsWith(ANCHOR_PREFIX));
  return names && module.functions[names.index - module.imports.length];
}

/** The lowest address of a global in a function's code, as a constant or as the offset of a load. */
function lowestAddressIn({ code }: Module, { start, end }: DefinedFunction): number {
  const reader = new Reader(code, start, end);
  reader.vector(() => [reader.unsigned(), reader.byte()]);
  const addresses: number[] = [];
  while (!reader.done) {
    const operands = new Reader(code, reader.position + 1, end);
    const opcode = skipInstruction(reader);
    const isLoad = opcode === Op.i32Load || opcode === Op.i32Load + 1;
    if (isLoad) operands.unsigned();
    const value = isLoad || opcode === Op.i32Const || opcode === Op.i64Const ? operands.signed64() : 0;
    const isMask = code[reader.position] === Op.i32And || code[reader.position] === Op.i64And;
    if (value > NULL_PAGES_END && !isMask) addresses.push(value);
  }
  return addresses.length > 0 ? Math.min(...addresses) : 0;
}

function readSignatures({ sections }: Module): { parameters: Uint8Array; results: Uint8Array }[] {
  return readItems(sections, SectionId.type, (reader) => {
    reader.byte();
    return { parameters: reader.take(reader.unsigned()), results: reader.take(reader.unsigned()) };
  });
}

/** Code with no variables has no stops but its allocations. It may share call sites with code that has, so it clears its record. */
function withoutVariables(context: ModuleContext, body: Body, rows: LineRow[] | undefined): Additions {
  let isInStacks = false;
  return {
    insertions: rows ? allocationHooks(context, rows, body.operations) : [],
    writeBeforeCall: () => void (isInStacks = true),
    writeReturnError: (out) =>
      void out.bytes([...constant(0), ...constant(0), ...withIndex(Op.call, context.code.recordError)]),
    writePrologue(out) {
      if (isInStacks)
        out.bytes([...recordAddress(context), ...constant(0), Op.i32Store, 2, 4 * FrameRecord.slot]);
    },
  };
}

export function createValueLinker(
  module: Module,
  { plan, support, returnError }: RewriteContext,
  {
    files,
    libraryLines,
    hasLossyDebugTypes = false,
  }: PlaceOptions & { hasLossyDebugTypes?: boolean | undefined },
  placeOf: (row: LineRow) => Place,
  errorNamer: DefinedFunction | undefined,
  createFollower: (context: ModuleContext) => Follower,
): ValueLinker {
  const hostImport = module.imports.findIndex(
    (each) => each.module === 'zigpen' && each.name === HOST_IMPORT,
  );
  if (hostImport < 0)
    throw new MalformedModule(`values need the symbol zigpen.${HOST_IMPORT}, which the module lacks`);
  const info = readDebugInfo(module.sections.custom);
  const sources = new Sources(files, libraryLines);
  const signatures = readSignatures(module);
  const signatureIndexes = readItems(module.sections, SectionId.function, (reader) => reader.unsigned());
  const context: ModuleContext = {
    ...{ module, plan, support, returnError, info, sources, placeOf },
    code: addStopCode(support, plan, hostImport),
    types: new TypeTable({ info, sources, wordBytes: plan.isWide ? 8 : 4, isLossy: hasLossyDebugTypes }),
    views: new ViewTable(),
    placeAt: (rows, address) => placeOf(rowAt(rows, address)),
    nameOfFunction: (index = -1) => module.functions[index - module.imports.length]?.name ?? '',
    resultOfIndirect: ({ start }) => signatures[new Reader(module.code, start + 1).unsigned()]?.results[0],
    holdsPointer(fn, { localRuns }, local) {
      const { parameters } = signatures[signatureIndexes[fn.index - module.imports.length]!]!;
      let rest = local - parameters.length;
      const type = parameters[local] ?? localRuns.find(({ count }) => (rest -= count) < 0)?.type;
      return type === pointerType(plan);
    },
  };

  const functions: FunctionValues[] = [];
  const follower = createFollower(context);
  return {
    hostImport,
    additionsTo(fn, body, rows) {
      const entry = info.functions.get(fn.start);
      const home = rows && context.placeAt(rows, fn.start);
      // Only in the user's code is a trap placed, so a function of std that calls nothing is never a frame.
      const hasVariables = entry && home && !home.isOurs && (home.isUsers || body.operations.length > 0);
      const values = hasVariables
        ? new FunctionValues(context, fn, body, entry, rows, functions.length + 1)
        : undefined;
      if (values) functions.push(values);
      const additions = values ?? withoutVariables(context, body, rows);
      if (rows) follower.follow(additions, fn, body, rows, values);
      return additions;
    },
    sections() {
      // First, since it may add types.
      const followers = follower.section(hostImport);
      const { types } = context.types;
      const errorNames = errorNamer ? lowestAddressIn(module, errorNamer) : 0;
      const values = valueSection({
        types,
        errorNames,
        views: context.views.views,
        functions: functions.map((each) => each.finish()),
      });
      return [values, followers];
    },
  };
}
