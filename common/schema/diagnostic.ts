import { z } from 'zod';

export const placeFields = {
  file: z.string().describe('One of the user\'s files ("main.zig") or of Zig\'s ("std/fmt.zig").'),
  line: z.int().describe('From 1. It is 0 where there is no position.'),
  column: z.int().describe('From 1, in bytes, as Zig prints it.'),
};

export const noteSchema = z
  .object({
    ...placeFields,
    message: z.string(),
    sourceLine: z.string().optional(),
    span: z
      .object({ start: z.int(), end: z.int() })
      .optional()
      .describe('The byte columns that Zig underlines on this line; `end` is exclusive.'),
  })
  .meta({ id: 'Note' });

export const fixSchema = z
  .object({
    title: z.string(),
    edits: z
      .array(z.object({ ...placeFields, endLine: z.int(), endColumn: z.int(), text: z.string() }))
      .describe('In order, and not overlapping. Each replaces the text up to its end, which is exclusive.'),
  })
  .meta({ id: 'Fix' });

export const diagnosticSchema = z
  .object({
    severity: z.literal('error'),
    ...noteSchema.shape,
    notes: z.array(noteSchema),
    hint: z.string().optional().describe('What to write in its place, for a known cause.'),
    origin: noteSchema
      .optional()
      .describe("For an error in Zig's library: the user's own line that led to it."),
    fixes: z.array(fixSchema).optional().describe('Changes that would fix it, best first.'),
  })
  .meta({ id: 'Diagnostic' });

export const signatureSchema = z
  .object({
    name: z.string().describe('With its containers: "Parser.next".'),
    file: z.string(),
    line: z.int(),
    returnType: z.string(),
    errors: z
      .array(z.string())
      .nullable()
      .describe('The members of its error set; null if it returns no error union, or `anyerror`.'),
    returnSize: z.int().describe("In bytes, at the width of the reply's `usize`."),
  })
  .meta({ id: 'Signature' });

export type Note = z.infer<typeof noteSchema>;
export type Fix = z.infer<typeof fixSchema>;
export type Diagnostic = z.infer<typeof diagnosticSchema>;
export type Signature = z.infer<typeof signatureSchema>;
