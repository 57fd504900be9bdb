// What callers may send: the shapes of program.ts and comparison.ts, checked against rules.ts.
import { z } from 'zod';
import { LIMITS, OWN_LIMITS } from './limits.ts';
import { captionFields, namedInputSchema, variantSchema } from './comparison.ts';
import { kindsField, type InjectRequest } from './inject.ts';
import { inputSchema, programSchema, zigSchema, type Input, type Program } from './program.ts';
import { injectFaults, inputFaults, programFaults, type Fault } from './rules.ts';
import { stepRangeSchema } from './replay.ts';

function obeying<T>(...rules: ((value: T) => Iterable<Fault>)[]) {
  return (value: T, context: z.RefinementCtx): void => {
    for (const rule of rules) for (const fault of rule(value)) context.addIssue({ code: 'custom', ...fault });
  };
}

export const programRequestSchema = programSchema.superRefine(obeying(programFaults)).meta({ id: 'Program' });

export const runRequestSchema = programSchema
  .extend(inputSchema.shape)
  .superRefine(obeying<Program & Input>(programFaults, inputFaults))
  .meta({ id: 'RunRequest' });

export const injectRequestSchema = programSchema
  .extend({ ...inputSchema.shape, kinds: kindsField })
  .superRefine(obeying<InjectRequest>(programFaults, inputFaults, injectFaults))
  .meta({ id: 'InjectRequest' });

export const replayRequestSchema = programSchema
  .extend({ ...inputSchema.shape, ...stepRangeSchema.shape })
  .superRefine(obeying<Program & Input>(programFaults, inputFaults))
  .meta({ id: 'ReplayRequest' });

export const formatRequestSchema = z
  .strictObject({ source: z.string(), zig: zigSchema.optional() })
  .meta({ id: 'FormatRequest' });

export const packageRequestSchema = z
  .strictObject({ url: z.string().describe('Of an archive, or git+https://…'), zig: zigSchema.optional() })
  .meta({ id: 'PackageRequest' });

export const comparisonRequestSchema = z
  .strictObject({
    ...captionFields,
    variants: z
      .array(variantSchema.superRefine(obeying(programFaults)).meta({ id: 'Variant' }))
      .min(1)
      .max(LIMITS.variants),
    inputs: z
      .array(namedInputSchema.superRefine(obeying(inputFaults)).meta({ id: 'NamedInput' }))
      .max(LIMITS.inputs)
      .optional()
      .describe('Default: one empty input, named "default".'),
  })
  .meta({ id: 'Comparison' });

// The same for the CLI and the library, which have no host to protect from their caller.

const obeyingOwnLimits = obeying<Program>((program) => programFaults(program, OWN_LIMITS.files));
const ownTimeout = { timeoutMs: z.int().min(1).max(OWN_LIMITS.maxRunMs).optional() };

export const ownRunRequestSchema = programSchema
  .extend({ ...inputSchema.shape, ...ownTimeout })
  .superRefine(obeyingOwnLimits)
  .superRefine(obeying(inputFaults));

export const ownInjectRequestSchema = programSchema
  .extend({ ...inputSchema.shape, ...ownTimeout, kinds: kindsField })
  .superRefine(obeyingOwnLimits)
  .superRefine(obeying<InjectRequest>(inputFaults, injectFaults));

export const ownReplayRequestSchema = ownRunRequestSchema.safeExtend(stepRangeSchema.shape);

export const ownComparisonRequestSchema = comparisonRequestSchema.extend({
  variants: z.array(variantSchema.superRefine(obeyingOwnLimits)).min(1).max(LIMITS.variants),
  inputs: z
    .array(namedInputSchema.extend(ownTimeout).superRefine(obeying(inputFaults)))
    .max(LIMITS.inputs)
    .optional(),
});
