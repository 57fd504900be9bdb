import { MalformedModule, Reader } from './reader.ts';
import { readItems, readSections, SectionId, type Sections } from './sections.ts';
import { readElementSegments } from './segments.ts';

export const ExportKind = { function: 0, memory: 2, global: 3 } as const;

export interface Export {
  name: string;
  kind: number;
  index: number;
}

export interface FunctionType {
  parameters: Uint8Array;
  results: Uint8Array;
}

export interface DefinedFunction {
  /** Among all functions, the imported ones first. */
  index: number;
  name: string | undefined;
  type: FunctionType;
  parameterCount: number;
  /** Where its body lies in the code section's contents. DWARF addresses count from there too. */
  start: number;
  end: number;
}

/** A linked module, read as far as the post-link step needs. */
export interface Module {
  sections: Sections;
  code: Uint8Array;
  types: FunctionType[];
  imports: { module: string; name: string }[];
  exports: Export[];
  functions: DefinedFunction[];
  /** The functions that an indirect call can reach. */
  tableFunctions: number[];
  /** The function that runs when the module is instantiated. */
  start: number | undefined;
  /** Of the data segments, by index. */
  segmentNames: Map<number, string>;
}

function readType(reader: Reader): FunctionType {
  const FUNCTION_TYPE = 0x60;
  if (reader.byte() !== FUNCTION_TYPE) throw new MalformedModule('a type is not a function type');
  return { parameters: reader.take(reader.unsigned()), results: reader.take(reader.unsigned()) };
}

export function readImport(reader: Reader): Module['imports'][number] {
  const imported = { module: reader.name(), name: reader.name() };
  if (reader.byte() !== ExportKind.function) {
    throw new MalformedModule(`it imports ${imported.module}.${imported.name}, which is not a function`);
  }
  reader.unsigned();
  return imported;
}

const NameKind = { function: 1, dataSegment: 9 };

function readNames({ custom }: Sections, wanted: number): Map<number, string> {
  const reader = new Reader(custom.get('name') ?? new Uint8Array());
  while (!reader.done) {
    const kind = reader.byte();
    const body = reader.section(reader.unsigned());
    if (kind === wanted) return new Map(body.vector(() => [body.unsigned(), body.name()]));
  }
  return new Map();
}

export function readModule(wasm: Uint8Array): Module {
  const sections = readSections(wasm);
  const imports = readItems(sections, SectionId.import, readImport);
  const types = readItems(sections, SectionId.type, readType);
  const typeIndexes = readItems(sections, SectionId.function, (reader) => reader.unsigned());
  const names = readNames(sections, NameKind.function);
  const bodies = readItems(sections, SectionId.code, (reader) => reader.section(reader.unsigned()));

  const start = sections.standard.get(SectionId.start);

  const functions = bodies.map(({ position, end }, defined): DefinedFunction => {
    const type = types[typeIndexes[defined] ?? -1];
    if (!type) throw new MalformedModule('a function has no type');
    const index = imports.length + defined;
    return {
      index,
      name: names.get(index),
      type,
      parameterCount: type.parameters.length,
      start: position,
      end,
    };
  });
  return {
    sections,
    code: sections.standard.get(SectionId.code) ?? new Uint8Array(),
    types,
    imports,
    exports: readItems(sections, SectionId.export, (r) => ({
      name: r.name(),
      kind: r.byte(),
      index: r.unsigned(),
    })),
    functions,
    tableFunctions: readElementSegments(sections).flatMap((segment) => segment.functions),
    start: start && new Reader(start).unsigned(),
    segmentNames: readNames(sections, NameKind.dataSegment),
  };
}
