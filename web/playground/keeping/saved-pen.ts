import * as z from 'zod/mini';
import { LIMITS } from '../../../common/schema/limits.ts';
import type { SavedPen } from '../pen.ts';

const text = z.optional(z.string());
const table = z.optional(z.record(z.string(), z.string()));
const flag = z.optional(z.boolean());

// Only the shape, without the server's rules: a draft that the server would refuse must still open.
const variant = z.object({
  name: z.string(),
  source: text,
  files: z.optional(z.record(z.string(), z.union([z.string(), z.object({ base64: z.base64() })]))),
  mode: z.optional(z.enum(['run', 'test'])),
  optimize: z.optional(z.enum(['Debug', 'ReleaseSafe', 'ReleaseFast', 'ReleaseSmall'])),
  libc: flag,
  modules: table,
  options: z.optional(z.record(z.string(), z.union([z.boolean(), z.number(), z.string()]))),
  flow: flag,
});

const input = z.object({
  name: z.string(),
  stdin: text,
  args: z.optional(z.array(z.string())),
  env: table,
  timeoutMs: z.optional(z.number().check(z.gte(1), z.lte(LIMITS.maxRunMs))),
});

const savedPen = z.object({
  title: text,
  description: text,
  variants: z.array(variant).check(z.minLength(1), z.maxLength(LIMITS.variants)),
  inputs: z.optional(z.array(input).check(z.maxLength(LIMITS.inputs))),
});

export const readSavedPen = (value: unknown): SavedPen | undefined => savedPen.safeParse(value).data;
