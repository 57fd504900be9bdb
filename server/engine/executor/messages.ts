import type { Stream } from '../../../zig-runtime/host/events.ts';
import type { Input } from '../../../common/schema/program.ts';
import type { Replayed, StepRange } from '../../../common/schema/replay.ts';
import type { Launch } from '../../../zig-runtime/project/launch.ts';
import type { Launched } from '../../../zig-runtime/project/run-step.ts';

export interface RunRequest {
  type: 'run';
  wasm: Uint8Array;
  input: Input;
  streams: boolean;
  /** For a step of a project that the server performs. */
  launch?: Launch | undefined;
  /** Whether stdin is sent as the program asks for it. */
  hasStdin: boolean;
  /** The steps to give with the result. */
  replay?: StepRange | undefined;
}

/** An empty chunk means the end of stdin. */
export type PoolMessage = RunRequest | { type: 'stdin'; bytes: Uint8Array };

export type ExecutorMessage =
  | { type: 'ready' }
  | { type: 'output'; stream: Stream; bytes: Uint8Array }
  | { type: 'read' }
  | ({ type: 'result'; residentBytes: number; replayed?: Replayed | undefined } & Launched)
  | { type: 'failure'; message: string };
