import { isProject } from '../../common/schema/is-project.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Comparison } from '../../common/schema/comparison.ts';
import type { FileContent, Input, Program } from '../../common/schema/program.ts';

export type PenProgram = Omit<Program, 'source'> & { files: Record<string, FileContent> };

export interface PenVariant {
  /** Stays the same through edits. It is never stored. */
  key: number;
  name: string;
  program: PenProgram;
}

export interface PenInput {
  key: number;
  name: string;
  input: Input;
}

/** All that is on the page. It is never changed in place, so identity tells whether a part was edited. */
export interface Pen {
  title: string;
  description: string;
  variants: PenVariant[];
  inputs: PenInput[];
}

/** A pen as examples, drafts and links hold it. */
export type SavedPen = Comparison;

let lastKey = 0;
export const newKey = (): number => ++lastKey;

function toPenProgram(program: Program): PenProgram {
  const { source, files, flow = true, ...settings } = program;
  const root = source !== undefined && { [ROOT_FILE]: source };
  // With `build` set, it stays a project if a main.zig is added.
  return isProject(program)
    ? { ...settings, build: settings.build ?? {}, flow, files: { ...files, ...root } }
    : { ...settings, flow, files: { [ROOT_FILE]: '', ...files, ...root } };
}

export function toPen({ title = 'Shared snippet', description = '', variants, inputs }: SavedPen): Pen {
  return {
    title,
    description,
    variants: variants.map(({ name, ...program }) => ({
      key: newKey(),
      name,
      program: toPenProgram(program),
    })),
    inputs: (inputs?.length ? inputs : [{ name: 'Input 1' }]).map(({ name, ...input }) => ({
      key: newKey(),
      name,
      input,
    })),
  };
}

export const toSaved = ({ title, description, variants, inputs }: Pen): SavedPen => ({
  title,
  description,
  variants: variants.map(({ name, program }) => ({ name, ...program })),
  inputs: inputs.map(({ name, input }) => ({ name, ...input })),
});

const HELLO = `const std = @import("std");

pub fn main() void {
    std.debug.print("Hello, {s}!\\n", .{"world"});
}
`;

export const blankPen = (zig: string, source = HELLO): Pen =>
  toPen({ title: 'Untitled', variants: [{ name: 'Variant 1', zig, usize: 64, source }] });

export const replacing = <Item extends { key: number }>(
  items: Item[],
  key: number,
  change: Partial<Item>,
): Item[] => items.map((item) => (item.key === key ? { ...item, ...change } : item));

export function unusedName(stem: string, items: readonly { name: string }[]): string {
  let number = items.length + 1;
  while (items.some(({ name }) => name === `${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
