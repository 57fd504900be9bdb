// No setting of std.Build may be dropped in silence: each is performed, refused by name, or known not to matter.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { REFUSED_FIELDS, REFUSED_STEPS, SWITCHES, WASM_LINK_FLAGS } from '../../releases/build-fields.ts';
import { BUILD_RULES } from '../../releases/build-rules.ts';
import { RELEASES } from '../../releases/table.ts';
import { Graph } from '../../server/engine/project/graph.ts';
import { zigOf } from './support.ts';

const words = (text: string) => text.split(/[\s\\]+/).filter(Boolean);
const read = (...parts: string[]) =>
  fs.readFileSync(path.resolve(import.meta.dirname, '../..', ...parts), 'utf8');

/** The fields that have no effect on a result, by the reason. */
const NO_EFFECT = Object.values({
  'the state of `zig build` itself': `
    Step.dependants Step.state Step.max_rss Step.inputs Step.pending_deps Step.test_results Step.result_cached
    Step.result_duration_ns Step.result_error_bundle Step.result_error_msgs Step.result_failed_command
    Step.result_peak_rss Step.result_stderr Module.cached_graph Module.depending_steps Compile.installed_path
    Compile.is_linking_libc Compile.is_linking_libcpp Compile.zig_process Options.encountered_types
    Run.cached_test_metadata Run.fuzz_tests Run.rebuilt_executable Run.producer`,
  'what it logs, caches and builds with': `
    Compile.verbose_cc Compile.verbose_link Compile.incremental Compile.use_llvm Compile.use_lld
    Compile.use_new_linker Compile.lto Compile.want_lto Compile.bundle_compiler_rt Compile.bundle_ubsan_rt
    Run.dep_output_file Run.disable_zig_progress Run.extra_file_dependencies TranslateC.use_clang
    TranslateC.out_basename`,
  'std applies them while the script runs, to fields that are performed': `
    Compile.exec_cmd_args Compile.test_server_mode Compile.installed_headers Compile.version
    Run.rename_step_with_output_arg`,
  'machine code and its debug information': `
    Module.code_model Module.dwarf_format Module.patchable_function_entry Module.pic Module.red_zone
    Module.stack_check Module.stack_protector Module.unwind_tables Module.valgrind Compile.build_id
    Compile.compress_debug_sections Compile.discard_local_symbols Compile.image_base Compile.link_data_sections
    Compile.link_eh_frame_hdr Compile.link_emit_relocs Compile.link_function_sections Compile.link_gc_sections
    Compile.link_z_common_page_size Compile.link_z_max_page_size Compile.pie`,
  'dynamic linking and system libraries, which get a notice or a refusal of their own': `
    Module.lib_paths Module.rpaths Compile.allow_so_scripts Compile.each_lib_rpath Compile.link_z_defs
    Compile.link_z_lazy Compile.link_z_notext Compile.link_z_relro Compile.linker_allow_shlib_undefined
    Compile.linker_allow_undefined_version Compile.linker_enable_new_dtags Compile.major_only_filename
    Compile.name_only_filename Compile.out_lib_filename Compile.version_script InstallArtifact.dylib_symlinks`,
  'Windows, macOS and emulators': `
    Compile.dead_strip_dylibs Compile.dll_export_fns Compile.entitlements Compile.force_load_objc
    Compile.headerpad_max_install_names Compile.headerpad_size Compile.install_name Compile.linker_dynamicbase
    Compile.mingw_unicode_entry_point Compile.pagezero_size Compile.rc_includes Compile.subsystem
    Compile.win32_manifest Compile.win32_module_definition InstallArtifact.compiler_rt_dyn_lib_dir
    InstallArtifact.emitted_compiler_rt_dyn_lib InstallArtifact.emitted_implib InstallArtifact.emitted_pdb
    InstallArtifact.implib_dir InstallArtifact.pdb_dir Run.failing_to_execute_foreign_is_an_error Run.preopens
    Run.skip_foreign_checks`,
  'outputs, which `Graph.outputPath` refuses to the step that needs one': `
    Compile.generated_asm Compile.generated_compiler_rt_dyn_lib Compile.generated_docs Compile.generated_h
    Compile.generated_implib Compile.generated_llvm_bc Compile.generated_llvm_ir Compile.generated_pdb`,
}).flatMap(words);

const DUMP = read('releases/shared/zig/build/Dump.zig');
const listIn = (name: string) => words(new RegExp(`const ${name} = words\\(([^)]*)`).exec(DUMP)![1]!);
const [DUMPED, DUMPED_TYPES] = [listIn('field_names'), listIn('step_types')];
const TABLED = Object.keys({ ...REFUSED_FIELDS, ...SWITCHES, ...WASM_LINK_FLAGS });

/** The code that reads each type's fields. Without an entry, it is file-steps.ts. */
const READERS: Record<string, string> = {
  Compile: 'read-compile',
  ConfigHeader: 'config-header',
  Fmt: 'format-step',
  Module: 'read-compile',
  Run: 'read-run',
  TranslateC: 'read-compile',
};

function isHandled(type: string, field: string): boolean {
  if (type === 'Step') return new RegExp(`\\bstep\\.${field}\\b`).test(DUMP);
  if (field === 'step') return true;
  if (!DUMPED.includes(field) || (type !== 'Module' && !DUMPED_TYPES.includes(type))) return false;
  if (TABLED.includes(field) && ['Compile', 'Module', 'InstallArtifact'].includes(type)) return true;
  // Every step waits for the steps that make its inputs, which is all that this list asks.
  if (field === 'file_inputs') return true;
  const code = [READERS[type] ?? 'file-steps', 'graph'].map((name) =>
    read(`server/engine/project/${name}.ts`),
  );
  return new RegExp(`\\b${field}(?:: [a-z]|[,\\s]*\\}|,\\n|, \\w+:)`).test(code.join());
}

function fieldsOf(release: string): [type: string, field: string][] {
  const folder = path.join(zigOf(release).libDir, 'std/Build');
  const steps = fs.readdirSync(path.join(folder, 'Step')).map((name) => `Step/${name}`);
  return ['Step.zig', 'Module.zig', ...steps].flatMap((file) =>
    [...read(folder, file).matchAll(/^(\w+): /gm)].map(([, field]): [string, string] => [
      path.parse(file).name,
      field!,
    ]),
  );
}

const isRefusedWhole = (type: string) =>
  Object.keys(REFUSED_STEPS).some((kind) => kind.replace('_', '') === type.toLowerCase());

describe.for(RELEASES.map(({ id }) => id))('in Zig %s', (release) => {
  test('every field of a step or a module is performed, refused by name, or has no effect', () => {
    const fields = fieldsOf(release);
    expect(fields.length).toBeGreaterThan(200);
    const dropped = fields
      .filter(([type, field]) => !isRefusedWhole(type) && !isHandled(type, field))
      .map((parts) => parts.join('.'));
    expect(dropped.filter((name) => !NO_EFFECT.includes(name))).toEqual([]);
  });

  test('the rules of its build are known', () => expect(BUILD_RULES[release]).toBeDefined());
});

test('the lists name only fields that exist, and each once', () => {
  const all = RELEASES.flatMap(({ id }) => fieldsOf(id));
  const unhandled = all.filter((parts) => !isHandled(...parts)).map((parts) => parts.join('.'));
  expect(NO_EFFECT.filter((name) => !unhandled.includes(name))).toEqual([]);
  expect(TABLED.filter((name) => !all.some(([, field]) => field === name))).toEqual([]);
});

test.for(Object.keys(REFUSED_FIELDS))('%s is refused by name, but only when it is set', (field) => {
  const graph = new Graph({ neededPackages: [], options: [], topLevel: [], nodes: [] }, {});
  for (const unset of [null, false, []]) expect(graph.settingsOf({ [field]: unset })).toHaveProperty(field);
  for (const set of [true, ['a'], { tag: 'src_path' }])
    expect(() => graph.settingsOf({ [field]: set })).toThrow(`sets \`${field}\``);
});
