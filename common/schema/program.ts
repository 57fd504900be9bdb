import { z } from 'zod';
import { DEFAULT_RELEASE, RELEASES } from '../../releases/table.ts';
import { failureSchema } from './failure.ts';
import { LIMITS } from './limits.ts';
import { buildSchema, optionValuesSchema } from './project.ts';

export const modeSchema = z.enum(['run', 'test']);
export const optimizeSchema = z.enum(['Debug', 'ReleaseSafe', 'ReleaseFast', 'ReleaseSmall']);
/** What `zig` may be: each release by its id and by its exact version, and the two that the server settles. */
export const ZIG_NAMES = [
  ...RELEASES.map(({ id }) => id),
  ...RELEASES.map(({ version }) => version),
  'latest',
  'auto',
];
export const zigSchema = z
  .enum(ZIG_NAMES)
  .describe(
    `The release. "auto" is the newest on which the program compiles. Default: ${DEFAULT_RELEASE.id}.`,
  );
export const usizeSchema = z.literal([32, 64]);
export const fileContentSchema = z.union([z.string(), z.strictObject({ base64: z.base64() })], {
  error: 'Must be text, or {"base64": "…"} with valid, padded base64.',
});

export const programSchema = z.strictObject({
  source: z.string().optional().describe('Short for files["main.zig"].'),
  files: z
    .record(z.string(), fileContentSchema)
    .optional()
    .describe("Zig, C and data files by relative path. They are also the run's working directory."),
  zig: zigSchema.optional(),
  usize: usizeSchema
    .optional()
    .describe(
      'Its bits. Default: 64 when `zig` is given and libc is not linked, else 32 if it compiles with that.',
    ),
  mode: modeSchema.optional().describe('Default: run, or test if there are tests and no main.'),
  optimize: optimizeSchema.optional().describe('Default: Debug.'),
  libc: z.boolean().optional().describe('Default: on with a .c file or @cImport.'),
  modules: z.record(z.string(), z.string()).optional().describe('Import name to file.'),
  options: optionValuesSchema.optional().describe('The declarations of @import("build_options").'),
  build: buildSchema.optional().describe('Use build.zig. Implied by a build.zig with no main.zig beside it.'),
  flow: z.boolean().optional().describe('Record the errors and nulls that the program handles.'),
  values: z.boolean().optional().describe('Give each frame of a trace its variables. Needs Debug.'),
  coverage: z.boolean().optional().describe('Count the lines and the error paths that run. Needs Debug.'),
  fail: failureSchema.optional().describe('Make this one thing fail. Needs Debug.'),
});

export const inputSchema = z.strictObject({
  stdin: z.string().optional(),
  args: z.array(z.string()).optional().describe('The arguments after the program name.'),
  env: z.record(z.string(), z.string()).optional(),
  timeoutMs: z.int().min(1).max(LIMITS.maxRunMs).optional().describe(`Default: ${LIMITS.runMs}.`),
  mergeOutput: z.boolean().optional().describe('Also give `output`: both streams in the order written.'),
});

export type Mode = z.infer<typeof modeSchema>;
export type Usize = z.infer<typeof usizeSchema>;
export type Optimize = z.infer<typeof optimizeSchema>;
export type FileContent = z.infer<typeof fileContentSchema>;
export type Program = z.infer<typeof programSchema>;
export type Input = z.infer<typeof inputSchema>;
