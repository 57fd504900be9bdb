// WebKit's engine differs from the others in two ways, which the host makes up for as it loads a module.
// It does not say where a trap happened, so the code keeps its current site in a global. And it ends a
// terminated worker only when that next runs JavaScript, so the code calls some now and then.
import { Exported, type Manifest } from '../artifact/format.ts';
import { I32, isLabel, NO_RESULT, Op, skipInstruction } from '../wasm/instructions.ts';
import { ExportKind } from '../wasm/module.ts';
import type { Reader } from '../wasm/reader.ts';
import {
  appendItem,
  readItems,
  SectionId,
  writeLimits,
  writeSections,
  type Sections,
} from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';
import { EngineTrap, siteAt } from './traps.ts';

/** A table of one function. A new import would renumber every function. */
const CHECK_IN_TABLE = 'zigpen.check_in';
/** Loop rounds and calls between two check-ins. */
const FUEL = 1_000_000;

const [MUTABLE, FUNCTION_REFERENCE, TABLE_EXPORT] = [1, 0x70, 1];
const NO_ARGUMENTS_OR_RESULTS = [0x60, 0, 0];

/** A module whose one export is its function 0, `f`. */
function tinyModule(define: (sections: Sections) => void): WebAssembly.Module {
  const sections: Sections = { standard: new Map(), custom: new Map() };
  appendItem(sections, SectionId.type, NO_ARGUMENTS_OR_RESULTS);
  appendItem(sections, SectionId.export, new Writer().name('f').bytes([ExportKind.function, 0]).finish());
  define(sections);
  return new WebAssembly.Module(writeSections(sections).wasm);
}

/** WebKit is recognized by its traps having no position, since its late termination cannot be tested for. */
export function isWebKit(): boolean {
  const module = tinyModule((sections) => {
    appendItem(sections, SectionId.function, [0]);
    appendItem(sections, SectionId.code, new Writer().sized([0, Op.unreachable, Op.end]).finish());
  });
  try {
    return (new WebAssembly.Instance(module).exports.f as () => never)();
  } catch (error) {
    return EngineTrap.report(error).offsets.length === 0;
  }
}

const isCall = (opcode: number): boolean => opcode >= Op.call && opcode <= Op.tailCallIndirect;

/** Loads and stores, the divisions of i32 and of i64, and conversions from floats. */
const TRAPPING_RANGES = [
  [0x28, 0x3e],
  [0x6d, 0x70],
  [0x7f, 0x82],
  [0xa8, 0xb1],
] as const;

const mayTrap = (opcode: number): boolean =>
  opcode === Op.unreachable ||
  opcode >= Op.prefixed ||
  isCall(opcode) ||
  TRAPPING_RANGES.some(([first, last]) => opcode >= first && opcode <= last);

/** After these, other code may have run since the instruction before. */
const isJoin = (opcode: number): boolean => isLabel(opcode) || isCall(opcode);

// prettier-ignore
const spendFuel = (fuel: number, type: number, table: number): Uint8Array =>
  new Writer()
    .byte(Op.globalGet).unsigned(fuel).bytes([Op.i32Const, 1, Op.i32Sub, Op.globalSet]).unsigned(fuel)
    .byte(Op.globalGet).unsigned(fuel).bytes([Op.i32Eqz, Op.if, NO_RESULT])
    .byte(Op.i32Const).signed(FUEL).byte(Op.globalSet).unsigned(fuel)
    .bytes([Op.i32Const, 0, Op.callIndirect]).unsigned(type).unsigned(table)
    .byte(Op.end)
    .finish();

export function adaptForWebKit(sections: Sections, manifest: Manifest): void {
  const code = sections.standard.get(SectionId.code);
  if (!code) return;
  const add = (id: number, item: Writer): number => appendItem(sections, id, item.finish());
  const addGlobal = (value: number): number =>
    add(SectionId.global, new Writer().bytes([I32, MUTABLE, Op.i32Const]).signed(value).byte(Op.end));
  const siteGlobal = addGlobal(0);
  const table = add(
    SectionId.table,
    writeLimits(new Writer().byte(FUNCTION_REFERENCE), { initial: 1, maximum: 1 }),
  );
  const spend = spendFuel(
    addGlobal(FUEL),
    appendItem(sections, SectionId.type, NO_ARGUMENTS_OR_RESULTS),
    table,
  );
  add(SectionId.export, new Writer().name(Exported.trapSite).byte(ExportKind.global).unsigned(siteGlobal));
  add(SectionId.export, new Writer().name(CHECK_IN_TABLE).byte(TABLE_EXPORT).unsigned(table));

  function adapt(body: Reader): Uint8Array {
    const { position: start, end } = body;
    // A trap in the post-link step's own functions is placed at their caller.
    if (start >= manifest.supportOffset) return code!.subarray(start, end);
    body.vector(() => [body.unsigned(), body.byte()]);
    const out = new Writer(2 * (end - start)).copy(code!, start, body.position).bytes(spend);
    let knownSite: number | undefined;
    while (!body.done) {
      const at = body.position;
      const opcode = skipInstruction(body);
      const site = mayTrap(opcode) ? siteAt(manifest, at) : knownSite;
      if (site !== knownSite) out.byte(Op.i32Const).signed(site!).byte(Op.globalSet).unsigned(siteGlobal);
      knownSite = isJoin(opcode) ? undefined : site;
      out.copy(code!, at, body.position);
      if (opcode === Op.loop) out.bytes(spend);
    }
    return out.finish();
  }

  const bodies = readItems(sections, SectionId.code, (reader) => reader.section(reader.unsigned()));
  const adapted = new Writer(2 * code.length).unsigned(bodies.length);
  for (const body of bodies) adapted.sized(adapt(body));
  sections.standard.set(SectionId.code, adapted.finish());
}

/** Gives an adapted module its JavaScript to call. A table takes that only as some module's export. */
export function connectCheckIn({ exports }: WebAssembly.Instance): void {
  const table = exports[CHECK_IN_TABLE];
  if (!(table instanceof WebAssembly.Table)) return;
  const module = tinyModule((sections) =>
    appendItem(
      sections,
      SectionId.import,
      new Writer().name('host').name('f').bytes([ExportKind.function, 0]).finish(),
    ),
  );
  // Not an empty function, which the engine could optimize until it no longer looks for a termination.
  const f = (): void => void performance.now();
  table.set(0, new WebAssembly.Instance(module, { host: { f } }).exports.f);
}
