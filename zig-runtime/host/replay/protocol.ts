// What a replay asks of a worker. Each question is answered by running the program again from its start.
import type { Input } from '../../../common/schema/program.ts';
import type { ReplayStep } from '../../../common/schema/replay.ts';
import type { Variable } from '../../../common/schema/result.ts';
import type { Launch } from '../../project/launch.ts';
import type { Tape } from './tape.ts';

/** One run of one program, with all that is needed to repeat it. A project's run may have several. */
export interface Take {
  wasm: Uint8Array;
  input: Input;
  launch: Launch | undefined;
  tape: Tape;
  timedOut: boolean;
}

export interface Line {
  file: string;
  line: number;
}

export const MARK_KINDS = ['output', 'handled', 'error', 'panic'] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

export interface Survey {
  total: number;
  /** Whether the steps reach the run's end. */
  isWhole: boolean;
  /** The steps at which each happened, thinned out if there are many. */
  marks: Record<MarkKind, number[]>;
  /** For each trace of the result, by `signatureOf`, a step that comes at or after all its frames. */
  moments: [signature: string, step: number][];
  /** Where the failure that ended the run or a test began; or else the first error or null that was handled. */
  failure: number | null;
  /** Both streams in the order written, in base64. */
  output: string;
  /** The blocks that are never freed. */
  leaks: number[];
}

export const signatureOf = (frames: Line[]): string =>
  frames.map(({ file, line }) => `${file}:${line}`).join();

export interface PendingDefer {
  line: number;
  kind: 'defer' | 'errdefer';
  state: 'pending' | 'will run' | 'running' | 'ran' | 'skipped';
}

export interface Scope {
  variables: Variable[];
  /** The names of those that differ from the step before. */
  changed: string[];
}

export interface ReplayFrame extends Line, Scope {
  function: string;
  depth: number;
  /** In the order that they run. */
  defers: PendingDefer[];
}

export interface Block extends Line {
  /** Allocations are numbered as they are made. */
  id: number;
  type: string | null;
  size: number;
  /** The step that made it. */
  step: number;
  state: 'live' | 'freed' | 'leaked';
  value: string;
}

export interface Pointer {
  /** A variable's name, or a block's id. */
  from: string | number;
  /** The field that holds it. */
  label: string;
  to: number;
}

export interface MemoryGraph {
  blocks: Block[];
  pointers: Pointer[];
  /** How many live blocks are left out. */
  omitted: number;
}

export interface StepState {
  index: number;
  /** The user's own, innermost first. */
  frames: ReplayFrame[];
  globals: Scope;
  outputBytes: number;
  /** The error that is on its way up, and where it was first returned. */
  error: (Line & { name: string | null }) | null;
  memory: MemoryGraph;
}

/** The nearest step before or after `from` that is at most `maxDepth` deep, or on one of `lines`. */
export interface Search {
  from: number;
  isBackwards: boolean;
  maxDepth: number;
  lines: Line[];
}

/** Without a `depth`, the variable is a global. */
export interface Watch {
  index: number;
  name: string;
  depth?: number | undefined;
}

export interface Questions {
  survey: [{ maxSteps: number; maxMs: number }, Survey];
  steps: [{ from: number; count: number }, ReplayStep[]];
  state: [{ index: number; total: number }, StepState | null];
  search: [Search & { total: number }, number | null];
  /** The step that last changed the variable, or what it points to. */
  lastChange: [Watch, number | null];
  /** The step that wrote this byte of the output. */
  writer: [{ byte: number }, number | null];
}

export type Question = { [Kind in keyof Questions]: { kind: Kind } & Questions[Kind][0] }[keyof Questions];

export interface ReplayJob {
  /** The same for every question about one take, so that its module is compiled once. */
  key: string;
  tape: Tape;
  question: Question;
}

/** What the worker posts, as JSON. A survey tells how far it has come, in case it then hangs in code with no steps. */
export type ReplayMessage = { reached: number } | { answer: unknown };
