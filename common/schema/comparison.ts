import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { inputSchema, programSchema } from './program.ts';

export const variantSchema = programSchema.extend({ name: z.string() });
export const namedInputSchema = inputSchema.extend({ name: z.string() });

/** What `compare` takes and what a shared snippet stores. */
export const comparisonSchema = z.strictObject({
  variants: z.array(variantSchema).min(1).max(LIMITS.variants),
  inputs: z.array(namedInputSchema).max(LIMITS.inputs).optional(),
});

export const exampleSchema = z.object({
  id: z.string(),
  title: z.string().describe('The question that the example answers.'),
  description: z.string().describe('What to look at. Plain text, with `code` in backticks.'),
  variants: z.array(variantSchema),
  inputs: z.array(namedInputSchema),
});

export type Variant = z.infer<typeof variantSchema>;
export type NamedInput = z.infer<typeof namedInputSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
export type Example = z.infer<typeof exampleSchema>;
