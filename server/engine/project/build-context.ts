import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { Launch } from '../../../zig-runtime/project/launch.ts';
import type { Launched } from '../../../zig-runtime/project/run-step.ts';
import type { Stages } from '../answers/stages.ts';
import type { Sources } from '../toolchain/patched-library.ts';
import type { OutputCache } from './output-cache.ts';

/** What the steps of one build share. */
export interface BuildContext {
  program: Program;
  /** The project's folder as it is now: its own files, its packages, and what has been made so far. */
  files: Files;
  /** Of fetched packages and generated code. */
  foreignFolders: string[];
  /** Faults in the text of these files. Those in a file that nothing compiles do not matter. */
  faultsIn(files: Files): Diagnostic[];
  stages: Stages;
  cache: OutputCache;
  /** The Zig files that run a build script. */
  runner: Sources;
  launch(wasm: Uint8Array, input: Input, launch: Launch): Promise<Launched>;
  signal: AbortSignal;
}
