import type { DefinedFunction, Module } from '../wasm/module.ts';
import { readItems, SectionId, writeItems } from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';
import type { Body } from './function-body.ts';

/** An import that the host always provides, and that accepts any signature. */
const STAND_IN = { module: 'zigpen', name: 'aborted' };

/**
 * Makes the declarations of dead functions and unused imports all alike, so that they compress to
 * nothing. Removing them would renumber every call.
 */
export function blankDeadCode(
  { sections, imports, functions, tableFunctions }: Module,
  bodies: Map<DefinedFunction, Body>,
  alsoUsed: number[],
): void {
  const called = new Set<number | undefined>();
  for (const { operations } of bodies.values()) for (const { callee } of operations) called.add(callee);
  const used = new Set([...tableFunctions, ...called, ...alsoUsed]);

  const importTypes = readItems(sections, SectionId.import, (reader) => {
    reader.name();
    reader.name();
    return [reader.byte(), reader.unsigned()] as const;
  });
  const declared = importTypes.map(([kind, type], index) => {
    const { module, name } = used.has(index) ? imports[index]! : STAND_IN;
    return new Writer()
      .name(module)
      .name(name)
      .byte(kind)
      .unsigned(used.has(index) ? type : 0)
      .finish();
  });
  writeItems(sections, SectionId.import, declared);

  const types = readItems(sections, SectionId.function, (reader) => reader.unsigned()).map((type, index) => {
    const fn = functions[index];
    // A call that never runs must still fit its callee.
    const isDead = fn && !bodies.has(fn) && !called.has(fn.index);
    return new Writer(8).unsigned(isDead ? 0 : type).finish();
  });
  writeItems(sections, SectionId.function, types);
}
