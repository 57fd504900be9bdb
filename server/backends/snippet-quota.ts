import { formatBytes } from '../../common/schema/limits.ts';
import { refusal } from '../support/refusal.ts';

export const storeFull = (reason: string, cause?: unknown): Error =>
  refusal(507, `The snippet was not stored: ${reason}. Existing links still work.`, { cause });

export const quotaReached = (quotaBytes: number): Error =>
  storeFull(`this server's store has reached its quota of ${formatBytes(quotaBytes)}`);
