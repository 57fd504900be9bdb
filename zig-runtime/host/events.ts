import type { FileCoverage } from '../../common/schema/failure.ts';
import type { Status, Variable } from '../../common/schema/result.ts';
import type { Trial } from '../artifact/probes.ts';

export type Stream = 'stdout' | 'stderr';

/** How a run ended. Traces here and in the events are addresses, which `CallSites` resolves. */
export interface Ending {
  status: Exclude<Status, 'error' | 'compile_error'>;
  exitCode: number | null;
  message: string | null;
  stack: number[];
  /** For a fault in freed memory, the calls that freed it. */
  freeStack?: number[];
  stackValues?: ValuesId;
}

/** Names a trace in a `values` event. A program without values has none. */
type ValuesId = number | undefined;

/** For each address of a trace, the variables of its frame if they are known. */
export type TraceValues = (Variable[] | null)[];

/** What a run reports beside its output. */
export type RunEvent =
  | { type: 'error'; name: string; trace: number[]; traceValues: ValuesId }
  | {
      type: 'panic';
      message: string;
      trace: number[];
      stack: number[];
      traceValues: ValuesId;
      stackValues: ValuesId;
    }
  | { type: 'leak'; stack: number[]; stackValues: ValuesId }
  | { type: 'doubleFree'; stack: number[]; freeStack: number[]; stackValues: ValuesId }
  | { type: 'coverage'; files: FileCoverage[] }
  | ({ type: 'trial' } & Trial)
  | { type: 'values'; id: number; frames: TraceValues; isWhole: boolean }
  /** More of what the run took from outside itself; see replay/tape.ts. */
  | { type: 'tape'; answers: string[] }
  | { type: 'testDeclared'; name: string }
  | { type: 'testStarted'; index: number }
  | { type: 'testEnded'; outcome: 'pass' | 'fail' | 'skip' }
  | {
      type: 'handled';
      handler: number;
      error: string | null;
      path: number[];
      pathValues: ValuesId;
      handlerValues: ValuesId;
    }
  /** `id` counts the `handled` events. */
  | { type: 'handledAgain'; id: number; count: number }
  | { type: 'notice'; text: string }
  /** The program read a stdin that had nothing in it. */
  | { type: 'emptyStdin' }
  /** Whether the worker is holding output back; see `PostedJournal`. */
  | { type: 'holding'; holding: boolean }
  /** Time that was the host's and not the program's, and so does not count towards the limit. */
  | { type: 'excused'; ms: number }
  /** After `ending`, the program runs again for its values. That counts towards the limit, but cannot time out. */
  | ({ type: 'ending' | 'end'; runMs: number } & Ending);
