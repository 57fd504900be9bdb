import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Job } from '../answers/job.ts';
import type { Subject } from '../engine.ts';
import type { OutputCache } from './output-cache.ts';

/** What the steps of one build share. */
export interface BuildContext extends Job {
  program: Subject;
  /** The project's folder as it is now: its own files, its packages, and what has been made so far. */
  files: Files;
  /** The folders of fetched packages and generated code. */
  foreignFolders: string[];
  /** Faults in the text of these files. Those in a file that nothing compiles do not matter. */
  faultsIn(files: Files): Diagnostic[];
  cache: OutputCache;
}
