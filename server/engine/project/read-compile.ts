// From a compile step and its modules to what the compiler is given.
import path from 'node:path';
import { z } from 'zod';
import { OPTIMIZE_MODES } from '../../../common/schema/fields.ts';
import type { Optimize } from '../../../common/schema/program.ts';
import { quote } from '../../../common/schema/rules.ts';
import { formatBytes, LIMITS, MIB } from '../../../common/schema/limits.ts';
import { SWITCHES, WASM_LINK_FLAGS } from '../../../releases/build-fields.ts';
import { local, type Module, type ModuleGraph, type PlainTarget } from '../compiler/module-graph.ts';
import { checkCFlags } from './c-flags.ts';
import {
  includeDir,
  lazyPath,
  moduleId,
  sizeLimit,
  stepId,
  target,
  text,
  texts,
  variant,
} from './graph-schema.ts';
import type { IncludeDir } from './graph-schema.ts';
import { folderOf, inProject, type Graph } from './graph.ts';
import type { Roots } from './needed-files.ts';
import { refuse } from './step-errors.ts';

const systemLibrary = z.object({ name: text });
const cOptions = { flags: texts, language: text.nullish() };

const moduleSchema = z.object({
  owner: text,
  root_source_file: lazyPath.nullable(),
  import_table: z.array(z.tuple([text, moduleId])),
  resolved_target: target.nullable(),
  optimize: text.nullable(),
  c_macros: texts,
  include_dirs: z.array(includeDir),
  export_symbol_names: texts,
  link_libc: z.boolean().nullable(),
  single_threaded: z.boolean().nullable(),
  link_objects: z.array(
    z.discriminatedUnion('tag', [
      variant(['other_step'], stepId),
      variant(['system_lib'], systemLibrary),
      variant(['static_path', 'assembly_file'], lazyPath),
      variant(['c_source_file'], z.object({ file: lazyPath, ...cOptions })),
      variant(['c_source_files'], z.object({ root: lazyPath, files: texts, ...cOptions })),
      variant(['win32_resource_file'], z.unknown()),
    ]),
  ),
});

const compileSchema = z.object({
  kind: z.enum(['exe', 'lib', 'obj', 'test']),
  root_module: moduleId,
  out_filename: text,
  linkage: text.nullable(),
  filters: texts,
  test_runner: z.union([lazyPath, z.object({ path: lazyPath, mode: text })]).nullable(),
  stack_size: sizeLimit,
  entry: z.object({ tag: text, value: text.nullable() }),
  generated_bin: z.unknown(),
});

const translateSchema = z.object({
  source: lazyPath,
  include_dirs: z.array(includeDir),
  c_macros: texts.default([]),
  cc_argv: texts.default([]),
  system_libs: z.array(systemLibrary).default([]),
  optimize: text,
  link_libc: z.boolean(),
  target,
});

/** One run of the compiler, before its files are gathered and what it links is built. */
export interface Unit extends Pick<ModuleGraph, 'kind' | 'modules' | 'flags' | 'threads'> {
  roots: Roots;
  /** The compile steps whose output it links. */
  links: Set<number>;
  libc: boolean;
  /** Undefined for the default target. */
  named?: PlainTarget | undefined;
  /** False for a step whose output nothing asks for. */
  isWanted: boolean;
  output: string;
  notices: string[];
}

/** Parts of libc, which wasi-libc has in one library. */
const LIBC_PARTS = ['c', 'm', 'pthread', 'dl', 'rt', 'util'];
const USUAL_STACK_BYTES = 16 * MIB;
const MAX_STACK_BYTES = LIMITS.runMemoryBytes / 2;
const INCLUDE_FLAGS: Record<string, string> = { path_system: '-isystem', path_after: '-idirafter' };

function namedTarget([arch, os, origin]: z.infer<typeof target>): Unit['named'] {
  if (!arch.startsWith('wasm') || (os !== 'wasi' && os !== 'freestanding'))
    refuse(`is for the target ${arch}-${os}, and only the default target and WebAssembly can be built here`);
  return origin === 'named' ? { target: `${arch}-${os}`, flags: [] } : undefined;
}

/** `sanitize_c` has had names in place of true and false since 0.15. */
const switchesOf = (settings: Record<string, unknown>): string[] =>
  Object.entries(SWITCHES).flatMap(([name, [off, on]]) => {
    const value = settings[name] ?? undefined;
    if (value === 'trap') return `${on}=trap`;
    return value === undefined ? [] : value === false || value === 'off' ? off : on;
  });

function checkSystemLibrary({ name }: z.infer<typeof systemLibrary>): true {
  if (LIBC_PARTS.includes(name)) return true;
  return refuse(
    `links the system library ${quote(name)}, and there are none here. Add its C sources instead`,
  );
}

/** 0.17 writes "fast" for ReleaseFast. */
const optimizeOf = (name: string | null): Optimize | undefined =>
  OPTIMIZE_MODES.find((mode) => name && mode.toLowerCase().endsWith(name.toLowerCase()));

function includeFlags(graph: Graph, dir: IncludeDir, roots: Roots): string[] {
  if (dir.tag.startsWith('framework')) return [];
  const from =
    dir.tag === 'other_step' ? graph.artifact(dir.value).installed_headers_include_tree : dir.value;
  if (from === null) return [];
  const folder = typeof from === 'number' ? folderOf(from) : graph.pathOf(from);
  roots.folders.push(folder);
  if (dir.tag === 'embed_path') return [`--embed-dir=${local(folder)}`];
  return [INCLUDE_FLAGS[dir.tag] ?? '-I', local(folder)];
}

/** Before 0.15 a macro is kept without its -D. */
const macroFlags = (macros: string[]): string[] =>
  checkCFlags(
    macros.map((macro) => (macro.startsWith('-D') ? macro : `-D${macro}`)),
    '',
  ).flags;

function addLinkObjects(graph: Graph, unit: Unit, module: Module, raw: z.infer<typeof moduleSchema>): void {
  for (const object of raw.link_objects) {
    if (object.tag === 'other_step') unit.links.add(object.value);
    else if (object.tag === 'system_lib') unit.libc = checkSystemLibrary(object.value);
    else if (object.tag === 'c_source_file' || object.tag === 'c_source_files') {
      const { value } = object;
      const files =
        'file' in value
          ? [graph.pathOf(value.file)]
          : value.files.map((name) => inProject(graph.pathOf(value.root), name));
      const { flags, paths } = checkCFlags(value.flags, inProject(raw.owner));
      for (const file of files) {
        if (!file.endsWith('.c') || (value.language ?? 'c') !== 'c')
          refuse(`compiles ${quote(file)}, and only Zig and C can be compiled here`);
        module.cSources.push({ file, flags });
      }
      unit.roots.sources.push(...files);
      unit.roots.folders.push(...paths);
    } else if (object.tag !== 'win32_resource_file') {
      const { tag, value } = object.value;
      const maker = tag === 'generated' ? (value.file ?? value.index)?.by : undefined;
      if (maker !== undefined && graph.step(maker).kind === 'compile') unit.links.add(maker);
      else refuse(`links ${quote(graph.pathOf(object.value))}, and machine code cannot be used here`);
    }
  }
}

/** Adds a module and those that it imports. The compiler's errors name each as it was first imported. */
function addModules(graph: Graph, unit: Unit, root: number): void {
  const names = new Map([[root, 'root']]);
  function nameOf(id: number, alias: string): string {
    if (alias === '' || /[=\0]/.test(alias)) refuse(`imports a module as ${quote(alias)}, which is no name`);
    const isFree = /^\w[\w.-]*$/.test(alias) && !['std', 'builtin', ...names.values()].includes(alias);
    if (!names.has(id)) names.set(id, isFree ? alias : `${alias.replace(/\W/g, '_')}'${id}`);
    return names.get(id)!;
  }

  for (const [id, name] of names) {
    const raw = graph.read(moduleSchema, graph.raw.nodes[id]);
    const named = raw.resolved_target ? namedTarget(raw.resolved_target) : undefined;
    if (id === root)
      [unit.named, unit.threads] = [named, raw.single_threaded === null ? undefined : !raw.single_threaded];
    unit.named?.flags.push(...raw.export_symbol_names.map((symbol) => `--export=${symbol}`));
    const module: Module = {
      name,
      root: raw.root_source_file ? graph.pathOf(raw.root_source_file) : undefined,
      imports: raw.import_table.map(([alias, other]) => [alias, nameOf(other, alias)]),
      optimize: optimizeOf(raw.optimize),
      flags: [
        ...macroFlags(raw.c_macros),
        ...raw.include_dirs.flatMap((dir) => includeFlags(graph, dir, unit.roots)),
        ...switchesOf(graph.settingsOf(graph.raw.nodes[id])),
      ],
      cSources: [],
    };
    addLinkObjects(graph, unit, module, raw);
    if (module.root !== undefined) unit.roots.sources.push(module.root);
    unit.libc ||= raw.link_libc === true;
    unit.modules.push(module);
  }
}

const emptyUnit = (kind: Unit['kind'], output: string): Unit => ({
  kind,
  output,
  modules: [],
  flags: [],
  roots: { sources: [], folders: [] },
  links: new Set(),
  libc: false,
  isWanted: true,
  notices: [],
});

function addLinkerSettings(
  { named, flags, notices }: Unit,
  { entry, stack_size: stack }: z.infer<typeof compileSchema>,
  settings: Record<string, unknown>,
): void {
  const entryFlag = entry.tag === 'disabled' ? '-fno-entry' : entry.value && `-fentry=${entry.value}`;
  if (entryFlag)
    (named ?? refuse('sets `entry`, and programs start only at `main` here')).flags.push(entryFlag);
  for (const [name, flag] of Object.entries(WASM_LINK_FLAGS)) {
    const value = settings[name] ?? false;
    if (value !== false)
      named?.flags.push(flag.endsWith('=') ? flag + String(value).replace(/\W/g, '') : flag);
  }
  if (!stack) return;
  named?.flags.push('--stack', stack.toFixed());
  // Natively too, a stack is never smaller than the system's usual one.
  const size = Math.min(Math.ceil(stack / MIB) * MIB, MAX_STACK_BYTES);
  if (size > USUAL_STACK_BYTES) flags.push('--stack', String(size));
  if (stack > size)
    notices.push(`\`stack_size\` was cut to ${formatBytes(size)}, the most that a run may have.`);
}

export function readCompile(graph: Graph, id: number): Unit {
  const raw = graph.fieldsOf(id, compileSchema);
  const settings = graph.settingsOf(graph.step(id).fields);
  const unit = emptyUnit(raw.kind, inProject(folderOf(id), raw.out_filename));
  unit.isWanted = raw.generated_bin !== null;
  addModules(graph, unit, raw.root_module);
  if (raw.kind === 'lib' && raw.linkage === 'dynamic')
    unit.notices.push(
      `${path.posix.basename(unit.output)} was built as a static library: there is no dynamic linking here.`,
    );
  unit.flags.push(...switchesOf(settings));
  for (const filter of raw.filters) unit.flags.push('--test-filter', filter.replaceAll('\0', ''));
  addLinkerSettings(unit, raw, settings);

  const runner =
    raw.test_runner &&
    ('tag' in raw.test_runner ? { path: raw.test_runner, mode: 'simple' } : raw.test_runner);
  if (runner?.mode === 'simple') {
    const file = graph.pathOf(runner.path);
    unit.flags.push('--test-runner', local(file));
    unit.roots.sources.push(file);
  } else if (runner) {
    unit.notices.push("Zig's own test runner was used, because the project's talks to `zig build`.");
  }
  return unit;
}

export function readTranslateC(graph: Graph, id: number): Unit {
  const raw = graph.fieldsOf(id, translateSchema);
  raw.system_libs.forEach(checkSystemLibrary);
  const unit = emptyUnit('translate-c', `${folderOf(id)}/c.zig`);
  unit.named = namedTarget(raw.target);
  const root = graph.pathOf(raw.source);
  if (!/\.[ch]$/.test(root)) refuse(`translates ${quote(root)}, which is not a .c or .h file`);
  const given = checkCFlags(raw.cc_argv, inProject(graph.step(id).owner));
  const includes = raw.include_dirs.flatMap((dir) => includeFlags(graph, dir, unit.roots));
  unit.modules.push({
    name: 'root',
    root,
    imports: [],
    cSources: [],
    flags: [
      `-O${optimizeOf(raw.optimize) ?? 'Debug'}`,
      ...macroFlags(raw.c_macros),
      ...includes,
      ...given.flags,
    ],
  });
  unit.roots.sources.push(root);
  unit.roots.folders.push(...given.paths);
  return { ...unit, libc: raw.link_libc };
}
