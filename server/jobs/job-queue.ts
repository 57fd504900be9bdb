import { releaseOf, type Job, type JobResults, type Workers } from './job.ts';
import type { CallOptions, ExecuteOptions } from '../engine/engine.ts';
import type { Metrics } from '../support/metrics.ts';
import type { Settings } from '../support/settings.ts';
import { createFairLane, type FairLane, type Ticket } from './fair-lane.ts';
import { LANES, laneOf, type LaneName } from './lanes.ts';

/** Who asks, and how to reach them while the work goes on. */
export interface Caller extends Ticket, ExecuteOptions, CallOptions {}

export interface JobQueue {
  submit<Kind extends Job['kind']>(job: Job & { kind: Kind }, caller: Caller): Promise<JobResults[Kind]>;
  isIdle(): boolean;
}

export interface JobQueueOptions {
  workers: Workers;
  settings: Pick<Settings, 'queueSize' | 'queueWaitMs'>;
  metrics?: Metrics | undefined;
}

/** Hands the workers no more than they can take, so that the order of the rest is decided here. */
export function createJobQueue({ workers, settings, metrics }: JobQueueOptions): JobQueue {
  let cores = 1;
  const createLane = (lane: LaneName): FairLane =>
    createFairLane({
      ...LANES[lane],
      cores: () => cores,
      maxWaiting: settings.queueSize,
      maxWaitMs: settings.queueWaitMs,
      onChange({ waiting, running }) {
        metrics?.queued.set({ lane, state: 'waiting' }, waiting);
        metrics?.queued.set({ lane, state: 'running' }, running);
      },
    });
  const lanes = { compile: createLane('compile'), run: createLane('run') };

  return {
    async submit(job, { client, ...options }) {
      // Outside the lanes, so that waiting for a download holds up no other job.
      const release = releaseOf(job);
      if (release && options.priority !== 'optional') await workers.open(release, options);
      cores = workers.status().concurrency;
      return lanes[laneOf(job.kind)].run({ client, signal: options.signal }, () => {
        const stopTimer = metrics?.jobs.startTimer({ kind: job.kind });
        return workers.perform<typeof job.kind>(job, options).finally(stopTimer);
      });
    },
    isIdle: () => lanes.compile.isIdle() && lanes.run.isIdle(),
  };
}
