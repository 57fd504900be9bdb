// Makes an artifact report its steps and its allocations, through the import that values already keep in it.
import type { Manifest } from '../../artifact/format.ts';
import { addHooks, type CodeEdit } from './add-hooks.ts';
import { ALLOCATOR_METHODS, type StepTable } from '../../artifact/step-table.ts';
import { constant, withIndex } from '../../link/values/stop-code.ts';
import { I32, I64, Op, skipInstruction } from '../../wasm/instructions.ts';
import { Reader } from '../../wasm/reader.ts';
import { appendItem, readItems, SectionId, type Sections } from '../../wasm/sections.ts';
import { Writer } from '../../wasm/writer.ts';

/** The import's first argument. Values' own stops are not negative, and hook `n` is `firstHook - n`. */
export const Report = { entered: -1, address: -2, length: -3, returned: -4, firstHook: -5 } as const;

/** Parameters by their distance from the last, since some releases put a trace before the first. */
const PARAMETERS = {
  alloc: { length: 3 },
  resize: { address: 5, length: 2 },
  remap: { address: 5, length: 2 },
  free: { address: 4, length: 3 },
} as Record<string, { address?: number; length: number }>;

export function instrument(sections: Sections, manifest: Manifest, table: StepTable): void {
  const report = (what: number, value: number[]): number[] => [
    ...constant(what),
    ...value,
    ...withIndex(Op.call, table.hostImport),
  ];
  const edits: CodeEdit[] = table.hooks.map(({ offset }, index) => ({
    offset,
    code: report(Report.firstHook - index, withIndex(Op.globalGet, table.shadowTop)),
  }));

  const signatures = readItems(sections, SectionId.type, (reader) => {
    reader.byte();
    return { parameters: [...reader.take(reader.unsigned())], results: [...reader.take(reader.unsigned())] };
  });
  const importCount = new Reader(sections.standard.get(SectionId.import)!).unsigned();
  const bodies: Uint8Array[] = [];
  const wrappers = new Map<string, number>();

  /** A function that takes what the indirect call takes, makes it, and reports it. */
  function addWrapper(call: Uint8Array, method: number): number {
    const { parameters, results } = signatures[new Reader(call, 1).unsigned()]!;
    const types = [...parameters, I32, results[0] ?? I32];
    const result = types.length - 1;
    const get = (local: number): number[] => [
      Op.localGet,
      local,
      ...(types[local] === I64 ? [Op.i32WrapI64] : []),
    ];
    const { address, length } = PARAMETERS[ALLOCATOR_METHODS[method]!]!;
    // prettier-ignore
    bodies.push(Uint8Array.of(
      1, 1, types[result]!,
      ...report(Report.entered, constant(method)),
      ...types.slice(0, result).flatMap((_, local) => [Op.localGet, local]), ...call,
      ...(results.length > 0 ? [Op.localTee, result] : []),
      ...report(Report.address, address ? get(parameters.length - address) : constant(0)),
      ...report(Report.length, get(parameters.length - length)),
      ...report(Report.returned, get(result)),
      Op.end,
    ));
    const signature = new Writer().byte(0x60).sized(types.slice(0, result)).sized(results).finish();
    const type = new Writer().unsigned(appendItem(sections, SectionId.type, signature)).finish();
    return importCount + appendItem(sections, SectionId.function, type);
  }

  const code = sections.standard.get(SectionId.code)!;
  for (const [from, to, method] of table.allocatorCalls) {
    for (const reader = new Reader(code, from, to); !reader.done;) {
      const offset = reader.position;
      if (skipInstruction(reader) !== Op.callIndirect) continue;
      const call = code.subarray(offset, reader.position);
      // Optimized code may give another call the line of an allocator's.
      const { address, length } = PARAMETERS[ALLOCATOR_METHODS[method]!]!;
      if (signatures[new Reader(call, 1).unsigned()]!.parameters.length <= (address ?? length)) continue;
      const key = `${method} ${call}`;
      if (!wrappers.has(key)) wrappers.set(key, addWrapper(call, method));
      edits.push({ offset, code: withIndex(Op.call, wrappers.get(key)!), replaces: call.length });
    }
  }
  addHooks(sections, manifest, edits, bodies);
}
