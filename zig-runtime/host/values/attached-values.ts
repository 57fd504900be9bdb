import type { Frame } from '../../../common/schema/result.ts';
import type { RunEvent } from '../events.ts';

const INCOMPLETE_NOTICE =
  'Some frames have no values, because the run had many errors or allocations, and could not be repeated to read them all.';

type ValuesEvent = Extract<RunEvent, { type: 'values' }>;

/** Joins a result's frames with their values, which a second run may send long after the trace. */
export class AttachedValues {
  readonly #events = new Map<number, ValuesEvent>();
  readonly #traces = new Map<number, (Frame | undefined)[]>();

  add(event: ValuesEvent): void {
    this.#events.set(event.id, event);
  }

  /** `frames` has a place for each address of the trace with this number. */
  expect(id: number | undefined, frames: (Frame | undefined)[]): void {
    if (id !== undefined) this.#traces.set(id, frames);
  }

  /** Returns notices. */
  attach(): string[] {
    let isWhole = true;
    for (const [id, frames] of this.#traces) {
      const event = this.#events.get(id);
      isWhole &&= event?.isWhole === true;
      frames.forEach((frame, index) => {
        const variables = event?.frames[index];
        if (frame && variables) frame.variables = variables;
      });
    }
    return isWhole ? [] : [INCOMPLETE_NOTICE];
  }
}
