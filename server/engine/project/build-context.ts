import type { AssemblyFunction } from '../../../common/schema/assembly.ts';
import type { Diagnostic, Signature } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Project } from '../../../common/schema/project.ts';
import type { Target } from '../../../common/schema/result.ts';
import type { Bundle } from '../../../zig-runtime/project/bundle.ts';
import type { StepResult } from '../../../zig-runtime/project/run-step.ts';
import type { JobTools } from '../answers/job.ts';
import type { Subject } from '../engine.ts';
import type { OutputCache } from './output-cache.ts';

/** What the steps of one build share. */
export interface BuildContext extends JobTools {
  program: Subject;
  /** The project's folder as it is now: its own files, its packages, and what has been made so far. */
  files: Files;
  /** The folders of fetched packages and generated code. */
  foreignFolders: string[];
  /** Faults in the text of these files. Those in a file that nothing compiles do not matter. */
  faultsIn(files: Files): Diagnostic[];
  cache: OutputCache;
}

/** What a build has done so far. Its `usize` is that of the last program that was compiled. */
export interface Progress extends Target, Pick<Bundle, 'steps' | 'left' | 'programs'> {
  /** Of the script and the runs. */
  results: StepResult[];
  /** Every path that the steps of `left` are given. */
  paths: string[];
  functions: (Signature | AssemblyFunction)[];
  notices: string[];
  project?: Project;
  wasm?: Uint8Array;
}
