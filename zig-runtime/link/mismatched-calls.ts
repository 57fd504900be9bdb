// Natively an `extern fn` need not have quite the signature of its definition, since arguments travel in registers.
// A wasm call must match, so the linker sends such a call to a stub that traps. We give the stub a body.
import type { Files } from '../../common/schema/program-files.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import { StopReason } from '../artifact/format.ts';
import { I32, I64, Op } from '../wasm/instructions.ts';
import { ExportKind, type DefinedFunction, type Module } from '../wasm/module.ts';
import { SectionId, writeItems, writeSections, type Sections } from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';
import { stop } from './memory-checks.ts';

const STUB_PREFIX = 'signature_mismatch:';

/** Their last parameter points at the variable arguments, so no argument of the caller's may go there. */
const VARIADIC = /^(?:(?:f|s|sn|d|as)?w?printf|[fs]?w?scanf|open|openat|fcntl|ioctl)$/;

/**
 * The linker drops a definition that only stubs stand for. And it makes no stub for the first use of a function
 * in an archive, so that the module is invalid. It must link again, export `names`, and read `usesOf` them first.
 */
export class MustRelink extends Error {
  readonly names: string[];

  constructor(names: string[]) {
    super(`The linker must keep ${names.join(', ')}.`);
    this.names = names;
  }
}

/** An object file that refers to these functions, and calls none. */
export function usesOf(names: string[], isWide: boolean): Uint8Array {
  const [LINKING_VERSION, SYMBOL_TABLE, FUNCTION_SYMBOL, UNDEFINED, WIDE] = [2, 8, 0, 0x10, 4];
  const sections: Sections = { standard: new Map(), custom: new Map() };
  writeItems(sections, SectionId.type, [[0x60, 0, 0]]);
  const imported = (name: string, kind: number[]): Uint8Array =>
    new Writer().name('env').name(name).bytes(kind).finish();
  writeItems(sections, SectionId.import, [
    // The linker takes an object's width from this.
    imported('__linear_memory', [ExportKind.memory, isWide ? WIDE : 0, 0]),
    ...names.map((name) => imported(name, [ExportKind.function, 0])),
  ]);
  const symbols = new Writer().unsigned(names.length);
  for (const index of names.keys()) symbols.bytes([FUNCTION_SYMBOL, UNDEFINED]).unsigned(index);
  sections.custom.set(
    'linking',
    new Writer().bytes([LINKING_VERSION, SYMBOL_TABLE]).sized(symbols.finish()).finish(),
  );
  return writeSections(sections).wasm;
}

/** The functions of the module that have a stub, or that the program declares as `extern`. */
export function suspectsIn({ functions }: Module, files: Files): string[] {
  const declared = new Set(
    [...files]
      .filter(([name]) => name.endsWith('.zig'))
      .flatMap(([, bytes]) =>
        [...utf8Decode(bytes).matchAll(/\bextern (?:"c" )?fn (\w+)/g)].map(([, name]) => name),
      ),
  );
  return [
    ...new Set(functions.flatMap((fn) => mismatchedName(fn) ?? (declared.has(fn.name) ? fn.name! : []))),
  ];
}

const mismatchedName = ({ name }: DefinedFunction): string | undefined =>
  name?.startsWith(STUB_PREFIX) ? name.slice(STUB_PREFIX.length) : undefined;

/** Undefined where natively the value would be in another register. */
function conversion(from: number | undefined, to: number): number[] | undefined {
  if (from === to) return [];
  if (from === I64 && to === I32) return [Op.i32WrapI64];
  return from === I32 && to === I64 ? [Op.i64ExtendI32U] : undefined;
}

function adapterBody(
  name: string,
  stub: DefinedFunction,
  definition: DefinedFunction,
): Uint8Array | undefined {
  const given = stub.type.parameters;
  const wanted = definition.type.parameters;
  const passed = VARIADIC.test(name) ? wanted.slice(0, -1) : wanted;
  if (VARIADIC.test(name) ? given.length !== passed.length : given.length < passed.length) return undefined;
  const out = new Writer().byte(0);
  for (const [index, type] of passed.entries()) {
    const convert = conversion(given[index], type);
    if (!convert) return undefined;
    out.byte(Op.localGet).unsigned(index).bytes(convert);
  }
  if (passed !== wanted) out.bytes([wanted.at(-1) === I64 ? Op.i64Const : Op.i32Const, 0]);
  const [[result], [expected]] = [definition.type.results, stub.type.results];
  const convert = expected ? conversion(result, expected) : result ? [Op.drop] : [];
  return convert && out.byte(Op.call).unsigned(definition.index).bytes(convert).byte(Op.end).finish();
}

/** Bodies for the stubs among `live`. One that cannot make its call stops the run, with its index in `names`. */
export function adaptMismatchedCalls(
  module: Module,
  live: Iterable<DefinedFunction>,
  stopReason: number,
): { bodies: Map<DefinedFunction, Uint8Array>; names: string[]; lacksDefinition: boolean } {
  const stubs = [...live].filter(mismatchedName);
  const names = stubs.map((stub) => mismatchedName(stub)!);
  const definitions = names.map((name) => {
    const found = module.exports.find((each) => each.kind === ExportKind.function && each.name === name);
    return found && module.functions[found.index - module.imports.length];
  });
  const bodies = stubs.map((stub, index): [DefinedFunction, Uint8Array] => [
    stub,
    (definitions[index] && adapterBody(names[index]!, stub, definitions[index])) ??
      Uint8Array.of(0, ...stop(stopReason, StopReason.firstMismatch + index), Op.end),
  ]);
  return { bodies: new Map(bodies), names, lacksDefinition: definitions.includes(undefined) };
}
