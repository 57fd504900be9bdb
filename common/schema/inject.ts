import { z } from 'zod';
import { fixSchema } from './diagnostic.ts';
import { failureKindSchema, failureSchema } from './failure.ts';
import type { Input, Program } from './program.ts';
import { resultSchema } from './result.ts';

export const kindsField = z
  .array(failureKindSchema)
  .min(1)
  .optional()
  .describe('What to make fail. Default: all.');

const findingOutcomes = ['leak', 'double_free', 'panic', 'trap', 'timeout'] as const;

export const pointSchema = z
  .object({
    ...failureSchema.shape,
    outcome: z
      .enum(['handled', 'returned', ...findingOutcomes])
      .describe('`returned` is from `main` or a test. The last five are findings.'),
    fail: failureSchema.describe('The point again, ready to send with the program.'),
    result: resultSchema.optional().describe('Of a finding: the run with this failure.'),
  })
  .meta({ id: 'Point' });

export const findingSchema = z
  .object({
    outcome: z.enum(findingOutcomes),
    message: z.string(),
    file: z.string().describe('Of the cause: the allocation that leaked, the second free, or the panic.'),
    line: z.int(),
    column: z.int(),
    points: z.array(z.int()).describe('The indexes of the points that lead to it, the most certain first.'),
    caveat: z.string().optional().describe('Why it may not happen outside this search.'),
    fix: fixSchema.optional(),
  })
  .meta({ id: 'Finding' });

export const injectReplySchema = z
  .object({
    result: resultSchema.describe("The ordinary run's."),
    complete: z.boolean().describe('False if a limit ended the search.'),
    points: z.array(pointSchema),
    findings: z.array(findingSchema).describe('The points that are findings, grouped by cause.'),
    untried: z.int().describe('How many points were left out.'),
    notices: z.array(z.string()).describe('What was left out, and why.'),
  })
  .meta({ id: 'InjectReply' });

export type InjectRequest = Program & Input & { kinds?: z.infer<typeof kindsField> };
export type Point = z.infer<typeof pointSchema>;
export type Outcome = Point['outcome'];
export type Finding = z.infer<typeof findingSchema>;
export type InjectReply = z.infer<typeof injectReplySchema>;
