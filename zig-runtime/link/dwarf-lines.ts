import { MalformedModule, Reader } from '../wasm/reader.ts';
import { lastAtOrBefore } from '../../common/text/search.ts';

/** What the linker writes as the address of code that it dropped. */
export const DROPPED_ADDRESS = 0xfffffffe;

export interface LineRow {
  address: number;
  path: string;
  line: number;
  column: number;
  /** From here on, its code belongs to no line. */
  unplacedFrom?: number;
}

interface Header {
  lineBase: number;
  lineRange: number;
  opcodeBase: number;
  operandCounts: Uint8Array;
  paths: string[];
}

const Standard = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  constAddPc: 8,
  fixedAdvancePc: 9,
};
const Extended = { endSequence: 1, setAddress: 2 };

export function expectDwarf4(version: number): void {
  if (version !== 4) throw new MalformedModule(`DWARF ${version} is not supported`);
}

function readHeader(unit: Reader, folder: string | undefined): Header {
  expectDwarf4(unit.u16());
  const header = unit.section(unit.u32());
  header.skip(3); // Instruction length, operations for each, and is_stmt: all fixed on wasm.
  const lineBase = (header.byte() << 24) >> 24;
  const lineRange = header.byte();
  const opcodeBase = header.byte();
  if (lineRange === 0 || opcodeBase === 0) throw new MalformedModule('a line program has a zero range');
  const operandCounts = header.take(opcodeBase - 1);

  const directories = [folder ? `${folder}/` : ''];
  for (let name; (name = header.cString());) directories.push(`${name}/`);
  const paths = [''];
  for (let name; (name = header.cString());) {
    const directory = directories[header.unsigned()] ?? '';
    paths.push(/^(?:[a-z]:)?[/\\]/i.test(name) ? name : directory + name);
    header.unsigned();
    header.unsigned();
  }
  return { lineBase, lineRange, opcodeBase, operandCounts, paths };
}

/** The files of the line program at `offset`, by the numbers that entries of `.debug_info` give them. */
export function readFilePaths(section: Uint8Array, offset: number, folder: string): string[] {
  const reader = new Reader(section, offset);
  return readHeader(reader.section(reader.u32()), folder).paths;
}

function readSequence(program: Reader, header: Header): LineRow[] {
  const { lineBase, lineRange, opcodeBase, operandCounts, paths } = header;
  const rows: LineRow[] = [];
  let isDropped = false;
  let [address, file, line, column] = [0, 1, 1, 0];
  for (;;) {
    const opcode = program.byte();
    if (opcode >= opcodeBase || opcode === Standard.copy) {
      if (opcode >= opcodeBase) {
        address += ((opcode - opcodeBase) / lineRange) | 0;
        line += lineBase + ((opcode - opcodeBase) % lineRange);
      }
      // Line 0 marks code that belongs to no line; the row before it is the better answer.
      if (!isDropped && line > 0) rows.push({ address, path: paths[file] ?? '', line, column });
      else if (rows.length > 0) rows.at(-1)!.unplacedFrom ??= address;
    } else if (opcode === Standard.setColumn) column = program.unsigned();
    else if (opcode === Standard.advanceLine) line += program.signed();
    else if (opcode === Standard.advancePc) address += program.unsigned();
    else if (opcode === Standard.setFile) file = program.unsigned();
    else if (opcode === Standard.constAddPc) address += ((255 - opcodeBase) / lineRange) | 0;
    else if (opcode === Standard.fixedAdvancePc) address += program.u16();
    else if (opcode === Standard.extended) {
      const operation = program.section(program.unsigned());
      const kind = operation.byte();
      if (kind === Extended.endSequence) break;
      if (kind === Extended.setAddress) {
        address = operation.u32();
        isDropped = address >= DROPPED_ADDRESS;
      }
    } else {
      for (let count = operandCounts[opcode - 1]!; count > 0; count--) program.unsigned();
    }
  }
  return rows;
}

/** Reads `.debug_line`, in which each wasm function has a sequence of rows to itself. */
export function readLineTable<Fn extends { start: number; end: number }>(
  section: Uint8Array | undefined,
  functions: Fn[],
  unitFolders = new Map<number, string>(),
): Map<Fn, LineRow[]> {
  const table = new Map<Fn, LineRow[]>();
  const reader = new Reader(section ?? new Uint8Array());
  while (!reader.done) {
    const folder = unitFolders.get(reader.position);
    const unit = reader.section(reader.u32());
    const header = readHeader(unit, folder);
    while (!unit.done) {
      const rows = readSequence(unit, header);
      const address = rows[0]?.address ?? -1;
      const fn = functions[lastAtOrBefore(functions.length, (index) => functions[index]!.start, address)];
      if (fn && address < fn.end) table.set(fn, rows);
    }
  }
  return table;
}

/** The row of one function's `rows` that covers `address`. */
export function rowAt(rows: LineRow[], address: number): LineRow {
  return rows[
    Math.max(
      0,
      lastAtOrBefore(rows.length, (index) => rows[index]!.address, address),
    )
  ]!;
}
