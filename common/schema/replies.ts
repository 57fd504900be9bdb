import { z } from 'zod';
import { diagnosticSchema, signatureSchema } from './diagnostic.ts';
import { projectSchema } from './project.ts';
import { resultSchema, targetFields } from './result.ts';

const outcomeFields = { ok: z.boolean(), diagnostics: z.array(diagnosticSchema) };

export const checkReplySchema = z
  .object({
    ...outcomeFields,
    notices: resultSchema.shape.notices,
    ...targetFields,
    project: projectSchema.optional().describe('What build.zig declares, once it has run.'),
    failure: resultSchema.optional().describe('Of a project that is not `ok`: what a run of it gives.'),
  })
  .meta({ id: 'CheckReply' });

export const artifactSchema = z
  .object({
    id: z.string().describe('The SHA-256 of the wasm, in hexadecimal.'),
    url: z.string().describe('Where to get it, as a path on this server.'),
    bytes: z.int().describe('Its size, uncompressed.'),
  })
  .meta({ id: 'Artifact' });

export const compileReplySchema = z
  .object({ ...checkReplySchema.shape, artifact: z.union([artifactSchema, z.null()]) })
  .meta({ id: 'CompileReply' });

export const inspectReplySchema = z
  .object({ ...checkReplySchema.shape, functions: z.array(signatureSchema) })
  .meta({ id: 'InspectReply' });

export const formatReplySchema = z
  .object({
    ...outcomeFields,
    zig: targetFields.zig,
    source: z.string().describe('Unchanged when `ok` is false.'),
  })
  .meta({ id: 'FormatReply' });

export const compareRowSchema = z
  .object({
    input: z.string().describe("The input's name."),
    results: z.array(resultSchema).describe('One for each variant, in their order.'),
    differs: z
      .array(z.string())
      .describe('The Result fields that are not the same in all. Timings, sizes and addresses do not count.'),
  })
  .meta({ id: 'CompareRow' });

export const compareReplySchema = z.object({ rows: z.array(compareRowSchema) }).meta({ id: 'CompareReply' });

export const shareReplySchema = z
  .object({ id: z.string(), url: z.string().describe('The page that opens it, as a path on this server.') })
  .meta({ id: 'ShareReply' });

export const releaseStatusSchema = z
  .object({
    id: z.string().describe('What to give as `zig`: "0.17".'),
    version: z.string(),
    ready: z
      .boolean()
      .describe('If not, it is fetched when a request first names it, and that request waits.'),
    progress: z.string().optional().describe('The slow step that is under way for it.'),
    problem: z.string().optional().describe('Why the last try to get it failed.'),
    features: z.record(z.string(), z.boolean()).describe('What it can do, of what not every release can.'),
  })
  .meta({ id: 'ReleaseStatus' });

export const metaSchema = z
  .object({
    version: z.string().describe("zigpen's own."),
    zigVersion: z.string().describe('The release of a request that names none.'),
    releases: z
      .array(releaseStatusSchema)
      .describe('Those that this server has or will fetch, newest first.'),
    latest: z.string().describe('The id of the release that "latest" stands for.'),
    target: z.string(),
    confinement: z
      .object({ confined: z.boolean(), detail: z.string() })
      .describe('Whether the compiler is isolated from the rest of the machine, as tested at start-up.'),
    limits: z.record(z.string(), z.int()).describe('In bytes, milliseconds or a count, as each name says.'),
  })
  .meta({ id: 'Meta' });

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe('Names the cause, and the limit where there is one.'),
    errors: z
      .array(z.object({ pointer: z.string().describe('A JSON Pointer into the body.'), detail: z.string() }))
      .optional(),
  })
  .meta({ id: 'Problem', description: 'RFC 9457.' });

export type CheckReply = z.infer<typeof checkReplySchema>;
export type Artifact = z.infer<typeof artifactSchema>;
export type CompileReply = z.infer<typeof compileReplySchema>;
export type InspectReply = z.infer<typeof inspectReplySchema>;
export type FormatReply = z.infer<typeof formatReplySchema>;
export type CompareRow = z.infer<typeof compareRowSchema>;
export type CompareReply = z.infer<typeof compareReplySchema>;
export type ShareReply = z.infer<typeof shareReplySchema>;
export type Meta = z.infer<typeof metaSchema>;
export type Problem = z.infer<typeof problemSchema>;
export type ReleaseStatus = z.infer<typeof releaseStatusSchema>;
