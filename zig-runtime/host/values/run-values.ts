import { LIMITS } from '../../../common/schema/limits.ts';
import { addedBytes } from '../../artifact/layout.ts';
import type { RunEvent } from '../events.ts';
import type { Guest } from '../guest.ts';
import { JournalWriter } from '../journal.ts';
import type { ValueTable } from '../../artifact/value-table.ts';
import { record, type Recording, type Surroundings } from './recording.ts';
import { ValueRecorder } from './value-recorder.ts';

/** For a second run, of which nothing may be seen but its values. */
export class ValuesOnlyJournal extends JournalWriter {
  readonly #real: JournalWriter;

  constructor(real: JournalWriter) {
    super();
    this.#real = real;
  }

  override event(event: RunEvent): void {
    if (event.type === 'values') this.#real.event(event);
  }

  flush(): void {}
  protected append(): void {}
}

export interface RunValuesOptions {
  table: ValueTable;
  journal: JournalWriter;
  guest: () => Guest;
  real: Surroundings;
  hasThreads: boolean;
  /** Makes this the second run. */
  first?: RunValues | undefined;
}

/** What one run needs in order to give values. */
export class RunValues {
  readonly recorder: ValueRecorder;
  /** To be used in place of the real ones. */
  readonly surroundings: Surroundings;
  readonly #recording: Recording | undefined;
  readonly #guest: () => Guest;

  constructor({ table, journal, guest, real, hasThreads, first }: RunValuesOptions) {
    this.recorder = new ValueRecorder({
      table,
      journal,
      guest,
      progress: () => journal.outputBytes,
      first: first?.recorder,
    });
    this.#recording = hasThreads || first ? undefined : record(real);
    this.surroundings = (first ? first.#recording?.again() : this.#recording?.first) ?? real;
    this.#guest = guest;
  }

  /** The first run's memory is still held during the second, and both must fit in the limit of one. */
  get needsSecondRun(): boolean {
    if (!this.#recording || this.recorder.gaps.size === 0) return false;
    return this.#guest().memory.buffer.byteLength - addedBytes(false) <= LIMITS.runMemoryBytes / 2;
  }
}
