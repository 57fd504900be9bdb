import { ROOT_FILE } from '../schema/file-names.ts';
import type { Program } from '../schema/program.ts';
import type { Declaration } from '../syntax/declaration.ts';
import { isOnlyDeclarations } from '../syntax/entry.ts';
import { scanDeclarations } from '../syntax/scan-declarations.ts';

/** Unlike `std.testing.refAllDecls`, this reaches private declarations and the types of fields. */
function references({ members = [] }: Declaration, container: string): string[] {
  return members.flatMap((member) => {
    if (!member.name || member.kind === 'field') return [];
    const path = container + member.name;
    const isContainer = member.kind === 'type' && member.members;
    return isContainer ? [`_ = @typeInfo(${path});`, ...references(member, `${path}.`)] : [`_ = &${path};`];
  });
}

/**
 * Zig checks only what a program uses, so this one uses every declaration of its root. It is a test, which needs no
 * `main`. The added line comes last, and moves no other.
 */
export function analyzingAll(program: Program): Program {
  const root = program.files?.[ROOT_FILE];
  if (typeof root !== 'string') return program;
  // In a function, since the address of a threadlocal variable is not known at comptime.
  const uses = `comptime { _ = &zigpen_uses; } fn zigpen_uses() void { ${references(scanDeclarations(root), '').join(' ')} }`;
  return { ...program, mode: 'test', files: { ...program.files, [ROOT_FILE]: `${root}\n${uses}\n` } };
}

/** What a widget's button compiles and runs. For Check, that is a test program with no tests. */
export const runnableOf = (program: Program): Program =>
  isOnlyDeclarations(program) ? analyzingAll(program) : program;
