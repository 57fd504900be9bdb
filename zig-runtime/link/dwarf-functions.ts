import { lastAtOrBefore } from '../../common/text/search.ts';
import { MalformedModule, Reader } from '../wasm/reader.ts';
import { Form, readAbbreviations, readAddress, readValue, type Abbreviation } from './dwarf-entries.ts';
import { DROPPED_ADDRESS, expectDwarf4, readFilePaths, type LineRow } from './dwarf-lines.ts';

const Tag = { unit: 0x11, inlinedCall: 0x1d, function: 0x2e };
const Attribute = {
  name: 0x03,
  lowPc: 0x11,
  highPc: 0x12,
  origin: 0x31,
  specification: 0x47,
  ranges: 0x55,
  lines: 0x10,
  callColumn: 0x57,
  callFile: 0x58,
  callLine: 0x59,
};

/** A function, or a call that was inlined into one. Fields are offsets into the DWARF sections. */
interface Scope {
  addressBytes: number;
  name?: number;
  origin?: number;
  low?: number;
  length?: number;
  ranges?: number;
  /** Of a unit, and of the calls inlined in it: its line program. */
  lines?: number | undefined;
  callFile?: number;
  callLine?: number;
  callColumn?: number;
  covered?: [from: number, to: number][];
}

export interface ScopeName {
  name: string;
  inlined: boolean;
}

export interface FunctionNames {
  /** The innermost function at `address`, within the wasm function that begins at `start`. */
  at(start: number, address: number): ScopeName | undefined;
  /** The inlined calls that `address` is within, innermost first, each with the name of its caller. */
  inlinedCallsAt(start: number, address: number): { name: string; row: LineRow }[];
}

function readScope(
  unit: Reader,
  unitStart: number,
  addressBytes: number,
  { attributes }: Abbreviation,
): Scope {
  const scope: Scope = { addressBytes };
  for (const { name, form } of attributes) {
    const value = readValue(unit, form, addressBytes);
    if (name === Attribute.name && form === Form.stringOffset) scope.name = value;
    else if (name === Attribute.lowPc) scope.low = value;
    else if (name === Attribute.highPc) scope.length = value;
    else if (name === Attribute.ranges) scope.ranges = value;
    else if (name === Attribute.lines) scope.lines = value;
    else if (name === Attribute.callFile) scope.callFile = value;
    else if (name === Attribute.callLine) scope.callLine = value;
    else if (name === Attribute.callColumn) scope.callColumn = value;
    else if (name === Attribute.origin || name === Attribute.specification) {
      scope.origin = form === Form.sectionReference ? value : unitStart + value;
    }
  }
  return scope;
}

/** The code that an entry covers. */
export function readRanges(
  { low, length = 0, ranges }: Pick<Scope, 'low' | 'length' | 'ranges'>,
  addressBytes: number,
  rangeSection: Uint8Array,
): [from: number, to: number][] {
  if (low !== undefined) return [[low, low + length]];
  const found: [number, number][] = [];
  if (ranges === undefined) return found;
  const reader = new Reader(rangeSection, ranges);
  for (let base = 0; ;) {
    const [from, to] = [readAddress(reader, addressBytes), readAddress(reader, addressBytes)];
    if (from === 0 && to === 0) return found;
    if (from === 0xffffffff) base = to;
    else found.push([base + from, base + to]);
  }
}

function covers(scope: Scope, address: number, rangeSection: Uint8Array): boolean {
  scope.covered ??= readRanges(scope, scope.addressBytes, rangeSection);
  return scope.covered.some(([from, to]) => from <= address && address < to);
}

/** From each bound to the next, the index of the last scope that covers the code. A function may inline thousands. */
function innermostScopes(
  scopes: Scope[],
  rangeSection: Uint8Array,
): { bounds: number[]; indexes: Int32Array } {
  const ranges = scopes.map((scope) => readRanges(scope, scope.addressBytes, rangeSection));
  const bounds = [...new Set(ranges.flat(2))].sort((a, b) => a - b);
  const places = new Map(bounds.map((bound, place) => [bound, place]));
  const indexes = new Int32Array(bounds.length);
  for (const [index, covered] of ranges.entries())
    for (const [from, to] of covered) indexes.fill(index, places.get(from), places.get(to));
  return { bounds, indexes };
}

/** Reads the names of functions from `.debug_info`. Since 0.16, native traces name an inline function too. */
export function readFunctionNames(
  custom: Map<string, Uint8Array>,
  namesOutermost = false,
  unitFolders = new Map<number, string>(),
): FunctionNames {
  const section = (name: string): Uint8Array => custom.get(`.debug_${name}`) ?? new Uint8Array();
  const byOffset = new Map<number, Scope>();
  // A function's own scope, then those inlined into it, each after the one that holds it.
  const byStart = new Map<number, Scope[]>();
  const abbreviationTables = new Map<number, Map<number, Abbreviation>>();

  const info = new Reader(section('info'));
  while (!info.done) {
    const unitStart = info.position;
    const unit = info.section(info.u32());
    expectDwarf4(unit.u16());
    const tableOffset = unit.u32();
    const abbreviations =
      abbreviationTables.get(tableOffset) ?? readAbbreviations(section('abbrev'), tableOffset);
    abbreviationTables.set(tableOffset, abbreviations);
    const addressBytes = unit.byte();

    let current: Scope[] = [];
    let lines: number | undefined;
    while (!unit.done) {
      const offset = unit.position;
      const code = unit.unsigned();
      if (code === 0) continue;
      const abbreviation = abbreviations.get(code);
      if (!abbreviation) throw new MalformedModule('a DWARF entry has no abbreviation');
      if (abbreviation.tag === Tag.unit) {
        ({ lines } = readScope(unit, unitStart, addressBytes, abbreviation));
      } else if (abbreviation.tag === Tag.inlinedCall) {
        current.push(Object.assign(readScope(unit, unitStart, addressBytes, abbreviation), { lines }));
      } else if (abbreviation.tag === Tag.function) {
        const scope = readScope(unit, unitStart, addressBytes, abbreviation);
        byOffset.set(offset, scope);
        if (scope.low === undefined) continue;
        current = [scope];
        if (scope.low < DROPPED_ADDRESS) byStart.set(scope.low, current);
      } else {
        for (const { form } of abbreviation.attributes) readValue(unit, form, addressBytes);
      }
    }
  }

  const names = new Map<Scope, string>();
  function nameOf(scope: Scope): string {
    if (!names.has(scope)) {
      const origin = byOffset.get(scope.origin ?? -1);
      const offset = scope.name ?? origin?.name ?? byOffset.get(origin?.origin ?? -1)?.name;
      names.set(scope, offset === undefined ? '???' : new Reader(section('str'), offset).cString());
    }
    return names.get(scope)!;
  }

  const pathsOfUnit = new Map<number, string[]>();
  function callOf(
    { lines = 0, callFile = 0, callLine = 0, callColumn = 0 }: Scope,
    address: number,
  ): LineRow {
    if (!pathsOfUnit.has(lines))
      pathsOfUnit.set(lines, readFilePaths(section('line'), lines, unitFolders.get(lines) ?? ''));
    return { address, path: pathsOfUnit.get(lines)![callFile] ?? '', line: callLine, column: callColumn };
  }

  const rangeSection = section('ranges');
  let last: (ReturnType<typeof innermostScopes> & { start: number }) | undefined;
  return {
    inlinedCallsAt(start, address) {
      const [outermost, ...inlined] = byStart.get(start) ?? [];
      const calls = inlined.filter((scope) => covers(scope, address, rangeSection));
      const callerOf = (index: number): Scope => (!namesOutermost && calls[index - 1]) || outermost!;
      return calls
        .map((call, index) => ({ name: nameOf(callerOf(index)), row: callOf(call, address) }))
        .reverse();
    },
    at(start, address) {
      const scopes = byStart.get(start);
      if (!scopes) return undefined;
      if (scopes.length === 1) return { name: nameOf(scopes[0]!), inlined: false };
      if (last?.start !== start) last = { start, ...innermostScopes(scopes, rangeSection) };
      const { bounds, indexes } = last;
      const innermost = indexes[lastAtOrBefore(bounds.length, (index) => bounds[index]!, address)] ?? 0;
      return { name: nameOf(scopes[namesOutermost ? 0 : innermost]!), inlined: innermost > 0 };
    },
  };
}
