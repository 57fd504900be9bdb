// What lets a build script compile to wasm, where it only declares its steps.
import { inFile, type Patch } from '../patch.ts';

const STEP = 'std/Build/Step.zig';

/** Keeps where the script made each step, so that a step that is refused can show its line. */
export const STEP_PLACE: Patch = {
  file: STEP,
  find: 'options.first_ret_addr orelse @returnAddress()',
  replace: 'zigpen.retAddr()',
};

/** Up to 0.16 a step holds the function that performs it. Those start processes, so none may be compiled. */
export const STEPS_WITHOUT_FUNCTIONS: Patch[] = inFile(STEP, [
  { find: 'pub fn init(options: StepOptions)', replace: 'pub fn init(options: anytype)' },
  // A constant, because a script and its prebuilt object would each have their own `makeNoOp`.
  { find: '.makeFn = options.makeFn,', replace: '.makeFn = @ptrFromInt(0xffffffff),' },
  { find: '.max_rss = options.max_rss,', replace: '.max_rss = 0,' },
]);

/** The script does not have the input's environment, so a variable that it removes is marked with a NUL. */
export const REMOVED_VARIABLE: Patch = {
  file: 'std/Build/Step/Run.zig',
  find: 'pub fn removeEnvironmentVariable(',
  append: 'if (true) return run.setEnvironmentVariable(key, "\\x00");',
};

const NOT_FOUND = 'if (zigpen.prebuilt.is_script) return error.FileNotFound;';

/** Before 0.16, neither the search for a program nor its start compiles for WASI. A script finds none. */
export const NO_PROGRAMS: Patch[] = [
  { file: 'std/Build.zig', find: 'pub fn findProgram(', append: 'if (true) return error.FileNotFound;' },
  ...inFile(
    'std/process/Child.zig',
    ['}) RunError!RunResult {', 'pub fn spawn(', 'pub fn spawnAndWait(', 'pub fn wait(', 'pub fn kill('].map(
      (find) => ({ find, append: NOT_FOUND }),
    ),
  ),
];

/** 0.15 leaves its web interface out of a 32-bit wasm build, and knows of no other. */
export const NO_WEB_SERVER: Patch = {
  file: STEP,
  find: '.wasm32 => void,',
  replace: '.wasm32, .wasm64 => void,',
};

/** Since 0.17 a script ends at once when it lacks a lazy dependency, and writes its graph in Zig's own form. */
export const EARLY_FINISH: Patch = {
  file: 'std/Build.zig',
  find: 'pub fn serializeConfigurationExiting(',
  append: 'if (true) @import("root").finish();',
};
