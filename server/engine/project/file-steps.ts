// The steps that only write, copy or check files.
import { z } from 'zod';
import { zigString } from '../../../common/project/zon.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { foldersOf } from '../../../common/text/file-names.ts';
import { configHeaderSchema, renderConfigHeader } from './config-header.ts';
import { bytes, lazyPath, sizeLimit, stepId, text, texts, variant, type LazyPath } from './graph-schema.ts';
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

export class FileSteps {
  readonly #graph: Graph;
  readonly #files: Files;

  constructor(graph: Graph, files: Files) {
    this.#graph = graph;
    this.#files = files;
  }

  /** By the kind of step. */
  readonly performers: Record<string, ((id: number) => void) | undefined> = {
    write_file: (id) => this.#writeFiles(id, folderOf(id)),
    update_source_files: (id) => this.#writeFiles(id, this.#graph.step(id).owner),
    options: (id) => this.#options(id),
    config_header: (id) => this.#configHeader(id),
    install_file: (id) => this.#installFile(id),
    install_dir: (id) => this.#installDir(id),
    install_artifact: (id) => this.#installArtifact(id),
    remove_dir: (id) => this.#removeDir(id),
    check_file: (id) => this.#checkFile(id),
    fail: (id) => refuse(`fails: ${this.#graph.fieldsOf(id, z.object({ error_msg: text })).error_msg}`),
  };

  readonly #written = new WeakSet<Uint8Array>();
  #writtenBytes = 0;

  write(name: string, content: Uint8Array): void {
    if (this.#files.size >= MAX_FILES) refuse(`would make more than ${MAX_FILES} files`);
    const clash = foldersOf(name).find((folder) => this.#files.has(folder));
    if (clash ?? name === '') refuse(`writes ${quote(name)}, where a file and a folder would have one name`);
    // A copy shares its bytes with the original.
    if (!this.#written.has(content)) this.#writtenBytes += content.length;
    this.#written.add(content);
    if (this.#writtenBytes > MAX_WRITTEN_BYTES)
      refuse(`would write more than ${formatBytes(MAX_WRITTEN_BYTES)}`);
    this.#files.set(name, content);
  }

  #read(source: LazyPath, maxBytes?: number | null): Uint8Array {
    const name = this.#graph.pathOf(source);
    const content = this.#files.get(name) ?? refuse(`needs the file ${quote(name)}, which is not there`);
    if (content.length > (maxBytes ?? Infinity))
      refuse(`reads ${quote(name)}, which is larger than its \`max_bytes\``);
    return content;
  }

  #copyFolder(from: string, to: string, options: z.infer<typeof filter>): void {
    const names = namesUnder(this.#files, from);
    if (names.length === 0 && !this.#files.has(`${from}/`))
      refuse(`needs the folder ${quote(from)}, which is not there`);
    for (const name of names) {
      const hasOneOf = (endings?: string[] | null): boolean | undefined =>
        endings?.some((ending) => name.endsWith(ending));
      if (hasOneOf(options.exclude_extensions) || hasOneOf(options.include_extensions) === false) continue;
      const content = hasOneOf(options.blank_extensions)
        ? new Uint8Array()
        : this.#files.get(inProject(from, name))!;
      this.write(inProject(to, name), content);
    }
  }

  #writeFiles(id: number, ownFolder: string): void {
    const raw = this.#graph.fieldsOf(id, writeSchema);
    const folder = raw.mode ? this.#graph.pathOf(raw.mode.value) : ownFolder;
    const put = (base: string, files: z.infer<typeof writtenFiles>): void => {
      for (const { sub_path, contents } of files)
        this.write(
          inProject(base, sub_path),
          contents.tag === 'bytes' ? contents.value : this.#read(contents.value),
        );
    };
    if (ownFolder === folderOf(id)) this.write(`${ownFolder}/`, new Uint8Array());
    put(folder, raw.files);
    put(this.#graph.step(id).owner, raw.output_source_files);
    for (const { sub_path, contents } of raw.embeds) this.write(inProject(folder, sub_path), contents);
    for (const { sub_path, src_file } of raw.copies)
      this.write(inProject(folder, sub_path), this.#read(src_file));
    for (const { sub_path, source, options } of raw.directories)
      this.#copyFolder(this.#graph.pathOf(source), inProject(folder, sub_path), options);
    if (raw.mode) this.#copyFolder(folder, ownFolder, {});
  }

  #options(id: number): void {
    const schema = z.object({
      contents: text,
      args: namedPaths,
      files: namedPaths,
      directories: namedPaths,
      untracked_paths: namedPaths,
    });
    const { contents, ...lists } = this.#graph.fieldsOf(id, schema);
    const paths = Object.values(lists)
      .flat()
      .map(({ name, path }) => {
        const absolute = `${PROJECT_DIR}/${this.#graph.pathOf(path)}`;
        return `pub const @${zigString(name)}: []const u8 = ${zigString(absolute)};\n`;
      });
    this.write(`${folderOf(id)}/options.zig`, utf8Encode(contents + paths.join('')));
  }

  #configHeader(id: number): void {
    const header = this.#graph.fieldsOf(id, configHeaderSchema);
    const { style, max_bytes, input_size_limit, include_path } = header;
    const template = Buffer.from(style.value ? this.#read(style.value, max_bytes ?? input_size_limit) : []);
    const content = renderConfigHeader(header, template.toString('latin1'), this.#graph.rules);
    this.write(inProject(folderOf(id), text.parse(include_path)), bytes.parse(content));
  }

  #removeDir(id: number): void {
    const raw = this.#graph.fieldsOf(
      id,
      z.object({ doomed_path: lazyPath.optional(), dir_path: text.default('') }),
    );
    const { owner } = this.#graph.step(id);
    const folder = raw.doomed_path ? this.#graph.pathOf(raw.doomed_path) : inProject(owner, raw.dir_path);
    for (const name of this.#files.keys()) if (isUnder(name, folder)) this.#files.delete(name);
  }

  #installFile(id: number): void {
    const raw = this.#graph.fieldsOf(
      id,
      z.object({ source: lazyPath, dir: installDir, dest_rel_path: text }),
    );
    this.write(inProject(raw.dir, raw.dest_rel_path), this.#read(raw.source));
  }

  #installDir(id: number): void {
    const schema = filter.extend({ source_dir: lazyPath, install_dir: installDir, install_subdir: text });
    const { options } = this.#graph.fieldsOf(id, z.object({ options: schema }));
    const to = inProject(options.install_dir, options.install_subdir);
    this.#copyFolder(this.#graph.pathOf(options.source_dir), to, options);
  }

  #installArtifact(id: number): void {
    this.#graph.settingsOf(this.#graph.step(id).fields);
    const { artifact, dest_dir, dest_sub_path, emitted_bin, h_dir } = this.#graph.fieldsOf(
      id,
      z.object({
        artifact: stepId,
        dest_dir: installDir.nullable(),
        dest_sub_path: text.nullable(),
        emitted_bin: lazyPath.nullable(),
        h_dir: installDir.nullable(),
      }),
    );
    const { out_filename, installed_headers_include_tree: tree } = this.#graph.artifact(artifact);
    if (dest_dir && emitted_bin)
      this.write(inProject(dest_dir, dest_sub_path ?? out_filename), this.#read(emitted_bin));
    if (h_dir && tree !== null) this.#copyFolder(folderOf(tree), inProject(h_dir), {});
  }

  #checkFile(id: number): void {
    const raw = this.#graph.fieldsOf(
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
    const [name, content] = [
      quote(this.#graph.pathOf(source)),
      utf8Decode(this.#read(source, raw.max_bytes)),
    ];
    const missing = raw.expected_matches.find((match) => !content.includes(match));
    if (missing !== undefined) refuse(`expected ${quote(missing)} in ${name}`);
    if (raw.expected_exact !== null && content !== raw.expected_exact)
      refuse(`expected ${name} to be ${quote(raw.expected_exact)}`);
  }
}
