import fs from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { LIMITS } from '../../common/schema/limits.ts';
import { exampleSchema, variantSchema, type Example, type Variant } from '../../common/schema/comparison.ts';
import { zigSchema } from '../../common/schema/program.ts';
import { PACKAGE_ROOT } from './package.ts';

/** The number orders the gallery and is no part of the id, so entries can move without breaking links. */
const FOLDER_NAME = /^\d+-(?<id>[a-z0-9-]+)$/;

/** A variant whose `source`, `files` and `folders` name files and folders of the example's folder. */
const manifestVariantSchema = variantSchema.extend({
  files: z.array(z.string()).optional(),
  /** Of a project. Each is laid over those before it, so that variants can share one. */
  folders: z.array(z.string()).optional(),
});

const manifestSchema = z.strictObject({
  ...exampleSchema.omit({ id: true }).shape,
  /** For the variants that name no release of their own. */
  zig: zigSchema,
  variants: z.array(manifestVariantSchema).min(1).max(LIMITS.variants),
});

/** The gallery in its order, the opening example first. */
export async function loadExamples(root = path.join(PACKAGE_ROOT, 'examples')): Promise<Example[]> {
  const entries = await fs.readdir(root, { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(folders.sort().map((folder) => loadExample(path.join(root, folder))));
}

async function loadExample(folder: string): Promise<Example> {
  try {
    const id = FOLDER_NAME.exec(path.basename(folder))?.groups?.id;
    if (!id) throw new Error('its folder must be named like "07-some-id"');
    const { zig, ...manifest } = manifestSchema.parse(JSON.parse(await readText(folder, 'example.json')));
    const variants = await Promise.all(
      manifest.variants.map((variant) => loadVariant(folder, { zig, ...variant })),
    );
    return { id, ...manifest, variants };
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : (cause as Error).message;
    throw new Error(`Cannot load the example ${path.basename(folder)}: ${reason}`, { cause });
  }
}

async function loadVariant(
  folder: string,
  { source, files = [], folders = [], ...settings }: z.infer<typeof manifestVariantSchema>,
): Promise<Variant> {
  const variant: Variant = { ...settings, ...(source && { source: await readText(folder, source) }) };
  const listed = await Promise.all(folders.map((inner) => filesIn(path.join(folder, inner))));
  const places = [...files.map((name) => [folder, name] as const), ...listed.flat()];
  const entries = places.map(async ([base, name]) => [name, await readText(base, name)] as const);
  if (entries.length > 0) variant.files = Object.fromEntries(await Promise.all(entries));
  return variant;
}

/** Without what `zig build` leaves there. */
async function filesIn(base: string): Promise<[base: string, name: string][]> {
  const entries = await fs.readdir(base, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => path.relative(base, path.join(parentPath, name)).replaceAll(path.sep, '/'))
    .filter((name) => !/(^|\/)(\.|zig-out\/)/.test(name))
    .sort()
    .map((name) => [base, name]);
}

const readText = (folder: string, name: string): Promise<string> =>
  fs.readFile(path.join(folder, name), 'utf8');
