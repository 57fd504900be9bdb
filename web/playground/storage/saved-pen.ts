import * as z from 'zod/mini';
import {
  FAILURE_KINDS,
  INPUT_FIELDS,
  MODES,
  OPTIMIZE_MODES,
  PROGRAM_FIELDS,
  type FieldKind,
} from '../../../common/schema/fields.ts';
import { LIMITS } from '../../../common/schema/limits.ts';
import type { SavedPen } from '../pen.ts';

const text = z.string();
const table = z.record(text, text);
const KINDS = {
  text,
  flag: z.boolean(),
  number: z.number(),
  list: z.array(text),
  record: z.record(text, z.json()),
};

/** The fields whose values the page relies on more closely than their kind says. */
const NARROWER: Record<string, z.ZodMiniType> = {
  files: z.record(text, z.union([text, z.object({ base64: z.base64() })])),
  mode: z.enum(MODES),
  optimize: z.enum(OPTIMIZE_MODES),
  modules: table,
  env: table,
  fail: z.looseObject({ kind: z.enum(FAILURE_KINDS), file: text, line: z.number(), column: z.number() }),
  timeoutMs: z.number().check(z.gte(1), z.lte(LIMITS.maxRunMs)),
};

// Only the shape, without the server's rules: a draft that the server would refuse must still open.
function named(fields: Record<string, FieldKind>): z.ZodMiniType<{ name: string }> {
  const shape = Object.entries(fields).map(
    ([name, kind]) => [name, z.optional(NARROWER[name] ?? KINDS[kind])] as const,
  );
  return z.object({ name: text, ...Object.fromEntries(shape) });
}

const savedPen = z.object({
  title: z.optional(text),
  description: z.optional(text),
  variants: z.array(named(PROGRAM_FIELDS)).check(z.minLength(1), z.maxLength(LIMITS.variants)),
  inputs: z.optional(z.array(named(INPUT_FIELDS)).check(z.maxLength(LIMITS.inputs))),
});

export const readSavedPen = (value: unknown): SavedPen | undefined => savedPen.safeParse(value).data;
