import { z } from 'zod';
import { placeFields } from './diagnostic.ts';
import { checkReplySchema } from './replies.ts';
import { programRequestSchema } from './requests.ts';

export const archSchema = z.enum(['x86_64', 'aarch64']);

export const assemblyRequestSchema = programRequestSchema
  .safeExtend({ arch: archSchema.optional().describe('Default: x86_64.') })
  .meta({ id: 'AssemblyRequest' });

export const assemblyFunctionSchema = z
  .object({
    name: z.string().describe('With its file and containers: "main.Parser.next".'),
    lines: z.array(
      z.object({
        text: z.string().describe('An instruction, or a label that ends with a colon.'),
        file: placeFields.file,
        line: placeFields.line,
      }),
    ),
  })
  .meta({ id: 'AssemblyFunction' });

export const assemblyReplySchema = z
  .object({ ...checkReplySchema.shape, functions: z.array(assemblyFunctionSchema) })
  .meta({ id: 'AssemblyReply' });

export type Arch = z.infer<typeof archSchema>;
export type AssemblyRequest = z.infer<typeof assemblyRequestSchema>;
export type AssemblyFunction = z.infer<typeof assemblyFunctionSchema>;
export type AssemblyReply = z.infer<typeof assemblyReplySchema>;
