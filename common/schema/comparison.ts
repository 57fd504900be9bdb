import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { inputSchema, programSchema } from './program.ts';
import { MAX_DESCRIPTION_LENGTH, MAX_TITLE_LENGTH } from './snippet-limits.ts';

export const variantSchema = programSchema.extend({ name: z.string() });
export const namedInputSchema = inputSchema.extend({ name: z.string() });

/** A snippet keeps these. `compare` ignores them, so that a snippet can be passed to it as it is. */
export const captionFields = {
  title: z.string().max(MAX_TITLE_LENGTH).optional().describe('Of a snippet.'),
  description: z
    .string()
    .max(MAX_DESCRIPTION_LENGTH)
    .optional()
    .describe('Of a snippet. Plain text, with `code` in backticks.'),
};

/** What `compare` takes and what a shared snippet stores. */
export const comparisonSchema = z.strictObject({
  ...captionFields,
  variants: z.array(variantSchema).min(1).max(LIMITS.variants),
  inputs: z.array(namedInputSchema).max(LIMITS.inputs).optional(),
});

export const exampleSchema = z.object({
  id: z.string(),
  group: z.string().describe('The heading that the gallery lists it under.'),
  title: z.string().describe('The question that the example answers.'),
  description: z.string().describe('What to look at. Plain text, with `code` in backticks.'),
  variants: z.array(variantSchema),
  inputs: z.array(namedInputSchema),
});

export type Variant = z.infer<typeof variantSchema>;
export type NamedInput = z.infer<typeof namedInputSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;
export type Example = z.infer<typeof exampleSchema>;
