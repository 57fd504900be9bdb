import type { Checked } from '../engine.ts';

/** A step that cannot be done here. The message ends a sentence that begins with the step's name. */
export class Refused extends Error {}

/** A step that the compiler failed. `step` is given where that is not the one being performed. */
export class CompileFailed extends Error {
  readonly checked: Checked;
  readonly step: number | undefined;

  constructor(checked: Checked, step?: number) {
    super(checked.diagnostics[0]?.message);
    this.checked = checked;
    this.step = step;
  }
}

export function refuse(reason: string): never {
  throw new Refused(reason);
}
