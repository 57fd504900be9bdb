import type { Stream } from '../../../zig-runtime/host/events.ts';
import type { Input } from '../../../common/schema/program.ts';
import type { Result } from '../../../common/schema/result.ts';

export interface RunRequest {
  wasm: Uint8Array;
  input: Input;
  streams: boolean;
}

export type ExecutorMessage =
  | { type: 'output'; stream: Stream; bytes: Uint8Array }
  | { type: 'result'; result: Result; residentBytes: number }
  | { type: 'failure'; message: string };
