import type { Result } from '../../common/schema/result.ts';
import type { Take } from '../../zig-runtime/host/replay/protocol.ts';
import type { TypedInput } from './typed-input.ts';

export interface RunProgress {
  /** What is being waited for, in words. */
  status: string;
  stdout: string;
  stderr: string;
  /** Both streams in the order written, with the lines that were typed. */
  output: string;
  /** Set once the program has asked the user for input. */
  typed?: TypedInput;
  /** What a replay needs, once a run in the browser has ended. */
  takes?: Take[];
}

export interface RunOptions {
  /** Aborting stops the compile or the program, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: RunProgress) => void;
  /** Where a program with no `stdin` reads from, if this page lets a Worker wait. */
  typed?: TypedInput;
  /** Where to set stdin, for the notice that a program found it empty. */
  stdinAdvice?: string;
}

/** A program that fails is `done`. `failed` means that it could not be run, as when the server is away. */
export type RunState =
  | { phase: 'idle'; progress?: never; result?: never }
  | { phase: 'running' | 'stopped'; progress: RunProgress; result?: never }
  | { phase: 'failed'; progress: RunProgress; error: unknown; result?: never }
  | { phase: 'done'; progress: RunProgress; result: Result };

export const waitingFor = (status: string): RunProgress => ({ status, stdout: '', stderr: '', output: '' });
