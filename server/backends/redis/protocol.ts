// How an API node and a worker talk. A job travels on BullMQ. Its answer, which can be megabytes, is left
// under a key that expires, because BullMQ would keep a copy of a return value in its event stream.
import type { Job } from '../../jobs/job.ts';
import { PREFIX } from './connection.ts';

export interface Envelope {
  job: Job;
  /** The API node that waits for it. */
  node: string;
  /** After this time, no API node waits for the answer. */
  expiresAt: number;
}

export type Answer =
  { outcome: unknown } | { refused: { status: number; detail: string; retryAfterMs?: number } };

export const ANSWER_TTL_MS = 30_000;

export const answerKey = (jobId: string): string => `${PREFIX}:answer:${jobId}`;

/** Carries the id of each job whose answer is ready. */
export const answeredChannel = (node: string): string => `${PREFIX}:answered:${node}`;

/** Carries the id of each job that nobody waits for any more. */
export const CANCELLED_CHANNEL = `${PREFIX}:cancelled`;

/** Each release has a queue for its compiles, so that a worker takes only what it has. Any worker can run. */
export const queueName = (release: string | undefined): string => (release ? `compile-${release}` : 'run');

/** Exists while some request waits for a release that no worker has. Those that serve it then fetch it. */
export const wantedKey = (release: string): string => `${PREFIX}:wanted:${release}`;
