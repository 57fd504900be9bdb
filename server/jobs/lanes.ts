import type { Job } from './job.ts';

export interface LaneShape {
  /** A job that has run this long stops counting against the cores, so that quick jobs need not wait for it. */
  slowAfterMs: number;
  /** Bounds the jobs that run at once, slow ones included, and so the memory that they take. */
  slotsPerCore: number;
}

/** Runs have a lane of their own, so that programs that never end cannot hold up the compiler. */
export const LANES = {
  compile: { slowAfterMs: 2000, slotsPerCore: 3 },
  run: { slowAfterMs: 100, slotsPerCore: 4 },
} satisfies Record<string, LaneShape>;

export type LaneName = keyof typeof LANES;

export const laneOf = (kind: Job['kind']): LaneName => (kind === 'execute' ? 'run' : 'compile');
