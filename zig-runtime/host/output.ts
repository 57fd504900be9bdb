import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { Stream } from './events.ts';
import type { JournalWriter } from './journal.ts';

export class OutputLimit extends Error {}

export type Output = (stream: Stream, bytes: Uint8Array) => void;

/** Writes to the journal until a stream is full, and then throws `OutputLimit`. */
export function createOutput(journal: JournalWriter): Output {
  const room = { stdout: LIMITS.streamBytes, stderr: LIMITS.streamBytes };
  return (stream, bytes) => {
    const fits = bytes.length <= room[stream];
    const kept = fits ? bytes : bytes.subarray(0, room[stream]);
    room[stream] -= kept.length;
    if (kept.length > 0) journal.output(stream, kept);
    if (!fits)
      throw new OutputLimit(
        `The program wrote more than ${formatBytes(LIMITS.streamBytes)} to ${stream}, and was stopped.`,
      );
  };
}
