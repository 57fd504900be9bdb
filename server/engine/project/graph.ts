// Reads steps, modules and paths out of a script's graph.
import path from 'node:path';
import { z } from 'zod';
import { quote } from '../../../common/schema/rules.ts';
import { fileNameFault } from '../../../common/text/file-names.ts';
import { REFUSED_FIELDS } from '../../../releases/build-fields.ts';
import type { BuildRules } from '../../../releases/build-rules.ts';
import { memoize } from '../../support/memoize.ts';
import { generatedFile, stepId, stepSchema, text } from './graph-schema.ts';
import type { GeneratedFile, LazyPath, RawGraph, Step } from './graph-schema.ts';
import { refuse } from './step-errors.ts';

/** Where a script, and each program, finds the project. */
export const PROJECT_DIR = '/work';
export const CACHE_FOLDER = '.zig-cache';
export const INSTALL_FOLDERS = {
  prefix: 'zig-out',
  lib: 'zig-out/lib',
  bin: 'zig-out/bin',
  header: 'zig-out/include',
};

const BASES = new Map([
  ['cwd', ''],
  ['build_root', ''],
  ['local_cache', CACHE_FOLDER],
  ['install_prefix', INSTALL_FOLDERS.prefix],
  ['install_lib', INSTALL_FOLDERS.lib],
  ['install_bin', INSTALL_FOLDERS.bin],
  ['install_include', INSTALL_FOLDERS.header],
]);

/** Joins parts of a path from the project's root, which is "". Refuses one that leaves the project. */
export function inProject(...parts: string[]): string {
  const name = path.posix.relative(PROJECT_DIR, path.posix.resolve(PROJECT_DIR, ...parts));
  const written = parts.findLast(Boolean) ?? '';
  if (name.split('/')[0] === '..') refuse(`names ${quote(written)}, which is outside the project`);
  const fault = name && fileNameFault(name);
  return fault ? refuse(`names ${quote(written)}, which ${fault}`) : name;
}

/** The folder of all that a step makes. */
export const folderOf = (step: number): string => `${CACHE_FOLDER}/o/${step}`;

/** Whatever has a `generated_file` in a step's fields, and its name in the step's folder. */
const outputHolder = z.object({
  generated_file: generatedFile.optional(),
  generated_dir: generatedFile.optional(),
  basename: text.optional(),
  sub_path: text.optional(),
});

const ownOutputs = z.object({
  generated_bin: generatedFile.nullish(),
  out_filename: text.default(''),
  emit_directory: generatedFile.nullish(),
  generated_directory: generatedFile.optional(),
  generated_dir: generatedFile.optional(),
  generated_file: generatedFile.optional(),
  output_file: generatedFile.optional(),
  include_path: text.default('c.zig'),
});

/** What other steps want to know of a compile step. */
const artifactSchema = z.object({
  kind: text,
  name: z.string(),
  out_filename: text,
  installed_headers_include_tree: stepId.nullable(),
});

/** Every object within a JSON value. */
function* objectsIn(value: unknown): Generator<Record<string, unknown>> {
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null) continue;
    if (!Array.isArray(next)) yield next as Record<string, unknown>;
    for (const inner of Object.values(next).reverse()) pending.push(inner);
  }
}

export class Graph {
  readonly raw: RawGraph;
  readonly rules: BuildRules;
  readonly step = memoize((id: number): Step => ({ ...this.read(stepSchema, this.raw.nodes[id]), id }));

  constructor(raw: RawGraph, rules: BuildRules) {
    this.raw = raw;
    this.rules = rules;
  }

  read<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
    const { data, error } = schema.safeParse(value);
    return error ? refuse(`has a field that cannot be used here: ${error.issues[0]!.path.join('.')}`) : data;
  }

  fieldsOf<Schema extends z.ZodType>(id: number, schema: Schema): z.output<Schema> {
    return this.read(schema, this.step(id).fields);
  }

  artifact(id: number): z.infer<typeof artifactSchema> {
    return this.fieldsOf(id, artifactSchema);
  }

  /** The fields of a step or a module, unless one is set that cannot be honoured. */
  settingsOf(fields: unknown): Record<string, unknown> {
    const settings = this.read(z.record(z.string(), z.unknown()), fields ?? {});
    for (const [name, reason] of Object.entries(REFUSED_FIELDS)) {
      const value = settings[name];
      if (Array.isArray(value) ? value.length > 0 : value) refuse(`sets \`${name}\`, and ${reason}`);
    }
    return settings;
  }

  /** Every object in a step's fields, and in those of its modules. */
  *#objectsOf(id: number): Generator<Record<string, unknown>> {
    const values = new Set([this.step(id).fields]);
    for (const value of values) {
      for (const object of objectsIn(value)) {
        if (typeof object.module === 'number') values.add(this.raw.nodes[object.module]);
        yield object;
      }
    }
  }

  /** The steps that a step waits for: those that it names, itself or through its modules. */
  needsOf(id: number): number[] {
    const steps = new Set(this.step(id).dependencies);
    for (const { step } of this.#objectsOf(id)) if (typeof step === 'number' && step !== id) steps.add(step);
    return [...steps];
  }

  /** Whether a step names the path of the file that a compile step makes. */
  namesOutput(id: number, compile: number): boolean {
    const output = this.fieldsOf(compile, ownOutputs).generated_bin?.id;
    return output !== undefined && [...this.#objectsOf(id)].some((object) => object.id === output);
  }

  pathOf({ tag, value }: LazyPath): string {
    switch (tag) {
      case 'src_path':
        return inProject(value.owner, value.sub_path);
      case 'dependency':
        return inProject(value.dependency, value.sub_path);
      case 'cwd_relative':
        return inProject(value);
      case 'relative':
        return inProject(
          BASES.get(value.base) ?? refuse(`needs the ${value.base} path, which is outside the project`),
          value.sub_path,
        );
      case 'generated': {
        const file = value.file ?? value.index ?? refuse('names a generated file that no step makes');
        return inProject(this.outputPath(file), '../'.repeat(Math.min(value.up, 255)), value.sub_path);
      }
    }
  }

  outputPath({ id, by }: GeneratedFile): string {
    const { kind, name, fields } = this.step(by);
    const own = this.read(ownOutputs, fields ?? {});
    const names = new Map([
      [own.generated_bin?.id, own.out_filename],
      [own.emit_directory?.id, ''],
      [own.generated_directory?.id, ''],
      [own.generated_dir?.id, ''],
      [own.generated_file?.id, 'options.zig'],
      [own.output_file?.id, own.include_path],
    ]);
    if (kind === 'run' || kind === 'write_file') {
      for (const holder of objectsIn(fields)) {
        const { data } = outputHolder.safeParse(holder);
        if (data)
          names.set((data.generated_file ?? data.generated_dir)?.id, data.basename ?? data.sub_path ?? '');
      }
    }
    const output = names.get(id);
    if (output !== undefined) return inProject(folderOf(by), output);
    return refuse(
      `needs an output of ${quote(name)} that is not made here, such as docs, assembly or a header`,
    );
  }
}
