import { formatBytes } from '../../common/schema/limits.ts';
import { refusal } from '../support/refusal.ts';

const BLOCK_BYTES = 4096;

/** A record counts in whole disk blocks, so that the quota bounds the number of files too. */
export const chargeFor = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

export const storeFull = (reason: string, cause?: unknown): Error =>
  refusal(507, `The snippet was not stored: ${reason}. Existing links still work.`, { cause });

export const quotaReached = (quotaBytes: number): Error =>
  storeFull(`this server's store has reached its quota of ${formatBytes(quotaBytes)}`);
