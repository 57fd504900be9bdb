import { z } from 'zod';

export const failureKindSchema = z.enum(['allocation', 'io', 'call']);

export const failureSchema = z
  .strictObject({
    kind: failureKindSchema.describe('A `call` is the operand of a `try`, `catch` or `orelse`.'),
    file: z.string().max(1000).describe("Of the innermost place in the user's own files."),
    line: z.int().min(1),
    column: z.int().min(0),
    occurrence: z.int().min(1).describe('From 1, among those of this kind at this place.'),
    error: z.string().max(1000).nullable().describe('Its name. Null forces an optional to be null.'),
    persists: z.boolean().optional().describe('All later ones of this kind fail too, until the test ends.'),
  })
  .meta({ id: 'Failure' });

export const fileCoverageSchema = z
  .object({
    file: z.string(),
    lines: z.array(z.object({ line: z.int(), count: z.int() })).describe('Each line that has a statement.'),
    failures: z
      .array(z.object({ line: z.int(), column: z.int(), count: z.int() }))
      .describe('How often each `try`, `catch` and `orelse` met an error or a null.'),
  })
  .meta({ id: 'FileCoverage' });

export type Failure = z.infer<typeof failureSchema>;
export type FailureKind = Failure['kind'];
export type FileCoverage = z.infer<typeof fileCoverageSchema>;
