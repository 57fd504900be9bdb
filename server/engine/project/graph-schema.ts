// The graph as releases/shared/zig/build/Dump.zig writes it. A script can write anything there, so it is checked.
// The names are those of std.Build's fields; where releases differ, each of their names is optional.
import { z } from 'zod';

export const bytes = z.string().transform((latin1): Uint8Array => Buffer.from(latin1, 'latin1'));
export const text = z.string().transform((latin1) => Buffer.from(latin1, 'latin1').toString());
export const texts = z.array(text);

/** One variant of a Zig union, under any of the names that it has had. */
export const variant = <const Tag extends string, Value extends z.ZodType>(
  tags: Tag[],
  value: Value,
): z.ZodObject<{ tag: z.ZodLiteral<Tag>; value: Value }> => z.object({ tag: z.literal(tags), value });

export const stepId = z.object({ step: z.int() }).transform(({ step }) => step);
export const moduleId = z.object({ module: z.int() }).transform(({ module }) => module);
export const generatedFile = z.object({ id: z.int(), by: stepId });

export const lazyPath = z.discriminatedUnion('tag', [
  variant(['src_path'], z.object({ owner: text, sub_path: text })),
  variant(['dependency'], z.object({ dependency: text, sub_path: text })),
  variant(['cwd_relative'], text),
  variant(['relative'], z.object({ base: text, sub_path: text })),
  variant(
    ['generated'],
    z.object({
      file: generatedFile.optional(),
      index: generatedFile.optional(),
      up: z.int(),
      sub_path: text,
    }),
  ),
]);

export const includeDir = z.union([
  variant(['path', 'path_system', 'path_after', 'embed_path'], lazyPath),
  variant(['framework_path', 'framework_path_system'], lazyPath),
  variant(['other_step', 'config_header_step'], stepId),
  text.transform((value) => ({ tag: 'path' as const, value: { tag: 'cwd_relative' as const, value } })),
]);

/** The architecture, the system, and whether the script named them. */
export const target = z.tuple([text, text, z.enum(['host', 'named'])]);

export const sizeLimit = z.number().nullish();

const optionFields = { type_id: text, description: text, enum_options: texts.nullable() };
const option = z.union([
  z.object({ name: text, ...optionFields }),
  z.tuple([text, z.object(optionFields)]).transform(([name, fields]) => ({ name, ...fields })),
]);

export const stepSchema = z.object({
  kind: text,
  name: text,
  owner: text,
  trace: z.array(z.int()),
  dependencies: z.array(stepId),
  fields: z.unknown().optional(),
});

export const graphSchema = z.object({
  neededPackages: texts,
  options: z.array(option),
  topLevel: z.array(z.tuple([stepId, text])),
  /** Steps and modules, by id. Each is checked only if it is needed. */
  nodes: z.array(z.unknown()),
});

export type LazyPath = z.infer<typeof lazyPath>;
export type GeneratedFile = z.infer<typeof generatedFile>;
export type IncludeDir = z.infer<typeof includeDir>;
export type RawGraph = z.infer<typeof graphSchema>;
export type Step = z.infer<typeof stepSchema> & { id: number };
