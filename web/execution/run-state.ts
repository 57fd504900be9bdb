import type { Result } from '../../common/schema/result.ts';

export interface RunProgress {
  /** What is being waited for, in words. */
  status: string;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  /** Aborting stops the compile or the program, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: RunProgress) => void;
}

/** A program that fails is `done`. `failed` means that it could not be run, as when the server is away. */
export type RunState =
  | { phase: 'idle'; progress?: never; result?: never }
  | { phase: 'running' | 'stopped'; progress: RunProgress; result?: never }
  | { phase: 'failed'; progress: RunProgress; error: unknown; result?: never }
  | { phase: 'done'; result: Result; progress?: never };

export const waitingFor = (status: string): RunProgress => ({ status, stdout: '', stderr: '' });
