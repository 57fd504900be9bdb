import { measure } from '../../../common/measure/measure.ts';
import type { Connection } from '../../execution/connection.ts';
import { letterOf, messageOf } from '../../wording.ts';
import type { PenInput, PenVariant } from '../pen.ts';

export interface Measurement {
  variants: readonly PenVariant[];
  input: PenInput;
  phase: 'running' | 'stopped' | 'done';
  /** Each variant's times, from the rounds that have ended. */
  times?: number[][];
  failure?: string;
}

/** The pen's repeated, timed runs. */
export class Measuring {
  latest?: Measurement;
  #abort = new AbortController();
  readonly #run: Connection['run'];
  readonly #onChange: () => void;

  constructor({ run }: Connection, onChange: () => void) {
    this.#run = run;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return this.latest?.phase === 'running';
  }

  async start(variants: readonly PenVariant[], input: PenInput): Promise<void> {
    this.stop();
    const { signal } = (this.#abort = new AbortController());
    const own: Measurement = (this.latest = { variants, input, phase: 'running' });
    const report = (change: Partial<Measurement>): void => {
      if (!signal.aborted) Object.assign(own, change);
      this.#onChange();
    };
    const timed = variants.map(({ program }, index) => ({
      name: letterOf(index),
      run: () =>
        this.#run(
          {
            program: { ...program, flow: false, values: false, coverage: false, fail: undefined },
            input: input.input,
          },
          { signal },
        ),
    }));
    report({});
    await measure(timed, { onRound: (times) => report({ times }) }).then(
      () => report({ phase: 'done' }),
      (error: unknown) => report({ phase: 'stopped', failure: messageOf(error) }),
    );
  }

  stop(): void {
    if (this.busy) this.latest!.phase = 'stopped';
    this.#abort.abort();
    this.#onChange();
  }

  clear(): void {
    this.stop();
    this.latest = undefined;
  }
}
