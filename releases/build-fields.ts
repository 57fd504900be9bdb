// What becomes of each field of std.Build's steps and modules that is not performed. A test holds these tables,
// and the fields that zig/build/Dump.zig writes, against the source of every release.

/** A step or a module that sets one of these is refused. The reason follows "sets `field`, and". */
export const REFUSED_FIELDS: Record<string, string> = {
  emitted_h: 'no C header is made from Zig here',
  error_limit: 'all code here is built for 16-bit error codes',
  expect_errors: 'expected compile errors are not checked here',
  force_undefined_symbols: "WebAssembly's linker is not given them",
  frameworks: 'there are no system libraries here',
  fuzz: 'there is no fuzzer here',
  libc_file: 'only wasi-libc can be linked here',
  link_libcpp: 'only Zig and C can be compiled here',
  linker_script: "WebAssembly's linker takes none",
  sanitize_coverage_trace_pc_guard: 'there is no fuzzer here',
  sanitize_thread: 'there is no thread sanitizer for WebAssembly',
  zig_lib_dir: "only the release's own library can be used here",
};

/** By the kind of step. The reason follows the step's name. */
export const REFUSED_STEPS: Record<string, string> = {
  check_object: 'inspects machine code, and none is made here',
  custom:
    'is a custom step, whose function would have to run natively. Move its work into a Zig program, and use addRunArtifact',
  find_program: 'looks for a program of the system, and nothing runs natively here',
  obj_copy: 'converts machine code, and none is made here',
  objcopy: 'converts machine code, and none is made here',
};

/**
 * Fields of a compile step that are flags of WebAssembly's linker. One that ends in "=" takes the field's value.
 * As natively, they matter only where the script names that target.
 */
export const WASM_LINK_FLAGS: Record<string, string> = {
  export_memory: '--export-memory',
  export_table: '--export-table',
  global_base: '--global-base=',
  growable_table: '--growable-table',
  import_memory: '--import-memory',
  import_symbols: '--import-symbols',
  import_table: '--import-table',
  initial_memory: '--initial-memory=',
  max_memory: '--max-memory=',
  rdynamic: '-rdynamic',
  shared_memory: '--shared-memory',
  wasi_exec_model: '-mexec-model=',
};

/** Fields of a compile step or a module that are compiler flags: the one for false, and the one for true. */
export const SWITCHES: Record<string, [off: string, on: string]> = {
  error_tracing: ['-fno-error-tracing', '-ferror-tracing'],
  formatted_panics: ['-fno-formatted-panics', '-fformatted-panics'],
  no_builtin: ['-fbuiltin', '-fno-builtin'],
  omit_frame_pointer: ['-fno-omit-frame-pointer', '-fomit-frame-pointer'],
  sanitize_c: ['-fno-sanitize-c', '-fsanitize-c'],
  single_threaded: ['-fno-single-threaded', '-fsingle-threaded'],
  strip: ['-fno-strip', '-fstrip'],
};
