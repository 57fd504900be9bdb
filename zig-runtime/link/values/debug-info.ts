// Reads the entries of `.debug_info` that describe the program's own variables and types, as a tree.
import { Form, readAbbreviations, readAddress, readValue } from '../dwarf-entries.ts';
import { readRanges } from '../dwarf-functions.ts';
import { DROPPED_ADDRESS, readFilePaths } from '../dwarf-lines.ts';
import { PREBUILT_LIBRARY_DIR } from '../places.ts';
import { Reader } from '../../wasm/reader.ts';

export const Tag = {
  array: 0x01,
  enumeration: 0x04,
  parameter: 0x05,
  block: 0x0b,
  member: 0x0d,
  pointer: 0x0f,
  struct: 0x13,
  typedef: 0x16,
  union: 0x17,
  inlinedCall: 0x1d,
  base: 0x24,
  enumerator: 0x28,
  function: 0x2e,
  variable: 0x34,
} as const;

/** The attributes that are read as plain numbers: counts, addresses, and offsets in sections. */
const NUMBERS = new Map([
  [0x03, 'name'],
  [0x0b, 'size'],
  [0x10, 'lineProgram'],
  [0x11, 'low'],
  [0x12, 'length'],
  [0x1b, 'folder'],
  [0x25, 'producer'],
  [0x31, 'origin'],
  [0x37, 'count'],
  [0x38, 'offset'],
  [0x3a, 'file'],
  [0x3b, 'line'],
  [0x3e, 'encoding'],
  [0x49, 'type'],
  [0x55, 'ranges'],
  [0x57, 'callColumn'],
  [0x59, 'callLine'],
  [0x88, 'alignment'],
  [0x2107, 'isVector'],
] as const);
const Attribute = { location: 0x02, constant: 0x1c, frameBase: 0x40 };
const MoreForms = { signed: 0x0d, unsigned: 0x0f, block: 0x0a, listOffset: 0x17, expression: 0x18 };
const Operator = { address: 0x03, frameOffset: 0x91, stackValue: 0x9f, wasmLocation: 0xed };

type NumberName = typeof NUMBERS extends Map<number, infer Name> ? Name : never;

export interface Unit {
  addressBytes: number;
  paths: string[];
}

export type Entry = { [Name in NumberName]?: number } & {
  tag: number;
  unit: Unit;
  children: Entry[];
  constant?: bigint | undefined;
  /** Of a global. */
  address?: number;
  /** A variable's is `offset` bytes from the address in a wasm local, or else from the frame base. */
  location?: { local?: number; offset: number } | undefined;
};

export interface DebugInfo {
  /** By the address of their code. */
  functions: Map<number, Entry>;
  /** The variables that have an address of their own. */
  globals: Entry[];
  entryAt(offset: number | undefined): Entry | undefined;
  structNamed(name: string): Entry | undefined;
  nameOf(entry: Entry): string;
  rangesOf(entry: Entry): [from: number, to: number][];
}

function readConstant(reader: Reader, form: number, addressBytes: number): bigint | undefined {
  const start = reader.position;
  readValue(reader, form, addressBytes);
  const bytes = reader.bytes.subarray(start, reader.position);
  if (form === MoreForms.block)
    return bytes.subarray(1).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  if (form !== MoreForms.signed && form !== MoreForms.unsigned) return undefined;
  const value = bytes.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
  return form === MoreForms.signed ? BigInt.asIntN(7 * bytes.length, value) : value;
}

/** Undefined for any expression but those that unoptimized code has. A frame base is a value, not a place. */
function readLocation(expression: Reader, isFrameBase: boolean): Entry['location'] {
  const operator = expression.done ? 0 : expression.byte();
  let location: Entry['location'];
  if (operator === Operator.frameOffset) location = { offset: expression.signed() };
  else if (operator === Operator.wasmLocation && expression.byte() === 0)
    location = { local: expression.unsigned(), offset: 0 };
  if (isFrameBase && !expression.done && expression.byte() !== Operator.stackValue) return undefined;
  return expression.done ? location : undefined;
}

/** Only a list of one entry: the variable is then in one place for all of its scope. */
function readLocationList(list: Reader, addressBytes: number): Entry['location'] {
  let location: Entry['location'];
  for (let count = 0; ;) {
    const [from, to] = [readAddress(list, addressBytes), readAddress(list, addressBytes)];
    if (from === 0 && to === 0) return count === 1 ? location : undefined;
    if (from === 0xffffffff) continue;
    location = readLocation(list.section(list.u16()), false);
    count++;
  }
}

export function readDebugInfo(custom: Map<string, Uint8Array>): DebugInfo {
  const section = (name: string): Uint8Array => custom.get(`.debug_${name}`) ?? new Uint8Array();
  const strings = new Map<number, string>();
  function stringAt(offset: number | undefined): string {
    if (offset === undefined) return '';
    if (!strings.has(offset)) strings.set(offset, new Reader(section('str'), offset).cString());
    return strings.get(offset)!;
  }

  const entries = new Map<number, Entry>();
  const functions = new Map<number, Entry>();
  function readUnit(reader: Reader, unitStart: number): void {
    if (reader.u16() !== 4) return;
    const abbreviations = readAbbreviations(section('abbrev'), reader.u32());
    const addressBytes = reader.byte();
    const unit: Unit = { addressBytes, paths: [] };
    const open: Entry[] = [];
    while (!reader.done) {
      const offset = reader.position;
      const abbreviation = abbreviations.get(reader.unsigned());
      if (!abbreviation) {
        open.pop();
        continue;
      }
      const entry: Entry = { tag: abbreviation.tag, unit, children: [] };
      for (const { name, form } of abbreviation.attributes) {
        if (name === Attribute.constant) entry.constant = readConstant(reader, form, addressBytes);
        else if (name === Attribute.location && form === MoreForms.listOffset)
          entry.location = readLocationList(new Reader(section('loc'), reader.u32()), addressBytes);
        else if (
          (name === Attribute.location || name === Attribute.frameBase) &&
          form === MoreForms.expression
        ) {
          const expression = reader.section(reader.unsigned());
          if (expression.bytes[expression.position] !== Operator.address)
            entry.location = readLocation(expression, name === Attribute.frameBase);
          else {
            expression.byte();
            entry.address = readAddress(expression, addressBytes);
          }
        } else {
          const value = readValue(reader, form, addressBytes);
          const key = NUMBERS.get(name as 0x03);
          const isInUnit = (key === 'type' || key === 'origin') && form !== Form.sectionReference;
          if (key && form !== Form.string) entry[key] = isInUnit ? unitStart + value : value;
        }
      }
      if (open.length === 0) {
        // C has no outline to say what is initialized, and the prebuilt object has no variables.
        const folder = stringAt(entry.folder);
        if (!stringAt(entry.producer).startsWith('zig') || folder.startsWith(PREBUILT_LIBRARY_DIR)) return;
        unit.paths = readFilePaths(section('line'), entry.lineProgram ?? 0, folder);
      }
      entries.set(offset, entry);
      if (entry.tag === Tag.function && (entry.low ?? DROPPED_ADDRESS) < DROPPED_ADDRESS)
        functions.set(entry.low!, entry);
      open.at(-1)?.children.push(entry);
      if (abbreviation.hasChildren) open.push(entry);
    }
  }
  for (const info = new Reader(section('info')); !info.done;) {
    const unitStart = info.position;
    readUnit(info.section(info.u32()), unitStart);
  }

  const nameOf = (entry: Entry): string => stringAt(entry.name);
  let structs: Map<string, Entry> | undefined;
  const indexStructs = (): Map<string, Entry> =>
    new Map(
      [...entries.values()].filter(({ tag }) => tag === Tag.struct).map((entry) => [nameOf(entry), entry]),
    );
  return {
    functions,
    globals: [...entries.values()].filter(({ address = DROPPED_ADDRESS }) => address < DROPPED_ADDRESS),
    nameOf,
    entryAt: (offset) => entries.get(offset ?? -1),
    structNamed: (name) => (structs ??= indexStructs()).get(name),
    rangesOf: (entry) => readRanges(entry, entry.unit.addressBytes, section('ranges')),
  };
}
