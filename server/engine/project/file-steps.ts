// The steps that only write, copy or check files.
import { z } from 'zod';
import { zigString } from '../../../common/project/zon.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { foldersOf } from '../../../common/text/file-names.ts';
import { configHeaderSchema, renderConfigHeader } from './config-header.ts';
import { bytes, lazyPath, sizeLimit, stepId, text, texts, variant } from './graph-schema.ts';
import type { LazyPath, Step } from './graph-schema.ts';
import { folderOf, inProject, INSTALL_FOLDERS, PROJECT_DIR, type Graph } from './graph.ts';
import { isUnder, namesUnder } from './needed-files.ts';
import { refuse } from './step-errors.ts';
import { formatBytes, MIB } from '../../../common/schema/limits.ts';

const installDir = z
  .discriminatedUnion('tag', [
    variant(['prefix', 'lib', 'bin', 'header'], z.unknown()),
    variant(['custom'], text),
  ])
  .transform(({ tag, value }) =>
    tag === 'custom' ? `${INSTALL_FOLDERS.prefix}/${value}` : INSTALL_FOLDERS[tag],
  );

const filter = z.object({
  exclude_extensions: texts.nullish(),
  include_extensions: texts.nullish(),
  blank_extensions: texts.nullish(),
});
const writtenFiles = z
  .array(
    z.object({
      sub_path: text,
      contents: z.discriminatedUnion('tag', [variant(['bytes'], bytes), variant(['copy'], lazyPath)]),
    }),
  )
  .default([]);
const writeSchema = z.object({
  files: writtenFiles,
  output_source_files: writtenFiles,
  embeds: z.array(z.object({ sub_path: text, contents: bytes })).default([]),
  copies: z.array(z.object({ sub_path: text, src_file: lazyPath })).default([]),
  directories: z
    .array(
      z.union([
        z.object({ sub_path: text, source: lazyPath, options: filter }),
        filter
          .extend({ sub_path: text, src_path: lazyPath })
          .transform(({ sub_path, src_path, ...options }) => ({ sub_path, source: src_path, options })),
      ]),
    )
    .default([]),
  mode: z.union([variant(['mutate'], lazyPath), z.unknown().transform(() => undefined)]).optional(),
});
const namedPaths = z.array(z.object({ name: text, path: lazyPath })).default([]);

/** Bounds what copies of copies could make. */
const MAX_FILES = 50_000;
const MAX_WRITTEN_BYTES = 512 * MIB;

export interface FileSteps {
  write(name: string, content: Uint8Array): void;
  /** By the kind of step. */
  performers: Record<string, (step: Step) => void>;
}

export function createFileSteps(graph: Graph, files: Files): FileSteps {
  const written = new WeakSet<Uint8Array>();
  let writtenBytes = 0;

  function write(name: string, content: Uint8Array): void {
    if (files.size >= MAX_FILES) refuse(`would make more than ${MAX_FILES} files`);
    const clash = foldersOf(name).find((folder) => files.has(folder));
    if (clash ?? name === '') refuse(`writes ${quote(name)}, where a file and a folder would have one name`);
    // A copy shares its bytes with the original.
    if (!written.has(content)) writtenBytes += content.length;
    written.add(content);
    if (writtenBytes > MAX_WRITTEN_BYTES) refuse(`would write more than ${formatBytes(MAX_WRITTEN_BYTES)}`);
    files.set(name, content);
  }

  function read(source: LazyPath, maxBytes?: number | null): Uint8Array {
    const name = graph.pathOf(source);
    const content = files.get(name) ?? refuse(`needs the file ${quote(name)}, which is not there`);
    if (content.length > (maxBytes ?? Infinity))
      refuse(`reads ${quote(name)}, which is larger than its \`max_bytes\``);
    return content;
  }

  function copyFolder(from: string, to: string, options: z.infer<typeof filter>): void {
    const names = namesUnder(files, from);
    if (names.length === 0 && !files.has(`${from}/`))
      refuse(`needs the folder ${quote(from)}, which is not there`);
    for (const name of names) {
      const hasOneOf = (endings?: string[] | null): boolean | undefined =>
        endings?.some((ending) => name.endsWith(ending));
      if (hasOneOf(options.exclude_extensions) || hasOneOf(options.include_extensions) === false) continue;
      const content = hasOneOf(options.blank_extensions)
        ? new Uint8Array()
        : files.get(inProject(from, name))!;
      write(inProject(to, name), content);
    }
  }

  function writeFiles({ id, owner }: Step, ownFolder: string): void {
    const raw = graph.fieldsOf(id, writeSchema);
    const folder = raw.mode ? graph.pathOf(raw.mode.value) : ownFolder;
    const put = (base: string, list: z.infer<typeof writtenFiles>): void => {
      for (const { sub_path, contents } of list)
        write(inProject(base, sub_path), contents.tag === 'bytes' ? contents.value : read(contents.value));
    };
    if (ownFolder === folderOf(id)) write(`${ownFolder}/`, new Uint8Array());
    put(folder, raw.files);
    put(owner, raw.output_source_files);
    for (const { sub_path, contents } of raw.embeds) write(inProject(folder, sub_path), contents);
    for (const { sub_path, src_file } of raw.copies) write(inProject(folder, sub_path), read(src_file));
    for (const { sub_path, source, options } of raw.directories)
      copyFolder(graph.pathOf(source), inProject(folder, sub_path), options);
    if (raw.mode) copyFolder(folder, ownFolder, {});
  }

  const performers: FileSteps['performers'] = {
    write_file: (step) => writeFiles(step, folderOf(step.id)),
    update_source_files: (step) => writeFiles(step, step.owner),
    fail: ({ id }) => refuse(`fails: ${graph.fieldsOf(id, z.object({ error_msg: text })).error_msg}`),

    options({ id }) {
      const schema = z.object({
        contents: text,
        args: namedPaths,
        files: namedPaths,
        directories: namedPaths,
        untracked_paths: namedPaths,
      });
      const { contents, ...lists } = graph.fieldsOf(id, schema);
      const paths = Object.values(lists)
        .flat()
        .map(({ name, path }) => {
          const absolute = `${PROJECT_DIR}/${graph.pathOf(path)}`;
          return `pub const @${zigString(name)}: []const u8 = ${zigString(absolute)};\n`;
        });
      write(`${folderOf(id)}/options.zig`, utf8Encode(contents + paths.join('')));
    },

    config_header({ id }) {
      const header = graph.fieldsOf(id, configHeaderSchema);
      const { style, max_bytes, input_size_limit, include_path } = header;
      const template = Buffer.from(style.value ? read(style.value, max_bytes ?? input_size_limit) : []);
      const content = renderConfigHeader(header, template.toString('latin1'), graph.rules);
      write(inProject(folderOf(id), text.parse(include_path)), bytes.parse(content));
    },

    remove_dir({ id, owner }) {
      const raw = graph.fieldsOf(
        id,
        z.object({ doomed_path: lazyPath.optional(), dir_path: text.default('') }),
      );
      const folder = raw.doomed_path ? graph.pathOf(raw.doomed_path) : inProject(owner, raw.dir_path);
      for (const name of files.keys()) if (isUnder(name, folder)) files.delete(name);
    },

    install_file({ id }) {
      const raw = graph.fieldsOf(id, z.object({ source: lazyPath, dir: installDir, dest_rel_path: text }));
      write(inProject(raw.dir, raw.dest_rel_path), read(raw.source));
    },

    install_dir({ id }) {
      const schema = filter.extend({ source_dir: lazyPath, install_dir: installDir, install_subdir: text });
      const { options } = graph.fieldsOf(id, z.object({ options: schema }));
      copyFolder(
        graph.pathOf(options.source_dir),
        inProject(options.install_dir, options.install_subdir),
        options,
      );
    },

    install_artifact({ id, fields }) {
      graph.settingsOf(fields);
      const { artifact, dest_dir, dest_sub_path, emitted_bin, h_dir } = graph.fieldsOf(
        id,
        z.object({
          artifact: stepId,
          dest_dir: installDir.nullable(),
          dest_sub_path: text.nullable(),
          emitted_bin: lazyPath.nullable(),
          h_dir: installDir.nullable(),
        }),
      );
      const { out_filename, installed_headers_include_tree: tree } = graph.artifact(artifact);
      if (dest_dir && emitted_bin)
        write(inProject(dest_dir, dest_sub_path ?? out_filename), read(emitted_bin));
      if (h_dir && tree !== null) copyFolder(folderOf(tree), inProject(h_dir), {});
    },

    check_file({ id }) {
      const raw = graph.fieldsOf(
        id,
        z.object({
          source: lazyPath.optional(),
          file: lazyPath.optional(),
          expected_matches: texts,
          expected_exact: text.nullable(),
          max_bytes: sizeLimit,
        }),
      );
      const source = raw.source ?? raw.file ?? refuse('checks no file');
      const [name, content] = [quote(graph.pathOf(source)), utf8Decode(read(source, raw.max_bytes))];
      const missing = raw.expected_matches.find((match) => !content.includes(match));
      if (missing !== undefined) refuse(`expected ${quote(missing)} in ${name}`);
      if (raw.expected_exact !== null && content !== raw.expected_exact)
        refuse(`expected ${name} to be ${quote(raw.expected_exact)}`);
    },
  };
  return { write, performers };
}
