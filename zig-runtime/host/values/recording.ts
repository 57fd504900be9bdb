// All that a run without threads takes from outside itself, kept so that a second run goes the same way.
import { MIB } from '../../../common/schema/limits.ts';
import type { Stdin } from '../stdin.ts';
import type { Clocks } from '../../wasi/clocks.ts';
import type { Random } from '../../wasi/random.ts';
import { SecondRunOver } from './value-recorder.ts';

const MAX_BYTES = 32 * MIB;
const ENTRY_BYTES = 64;

export interface Surroundings {
  clocks: Clocks;
  stdin: Stdin;
  random: Random;
}

type Answer = <Value>(ask: () => Value) => Value;

const through = (
  { clocks, stdin, random }: Surroundings,
  answer: Answer,
  sleep: Clocks['sleep'],
): Surroundings => ({
  clocks: { now: (id) => answer(() => clocks.now(id)), sleep },
  stdin: {
    read: (length) => answer(() => stdin.read(length)),
    peek: () => answer(() => stdin.peek()),
    isReady: () => answer(() => stdin.isReady()),
  },
  random: (length) => answer(() => random(length)),
});

export interface Recording {
  first: Surroundings;
  /** It asks the real surroundings nothing, and does not sleep. */
  again(): Surroundings;
}

export function record(real: Surroundings): Recording {
  const answers: ({ value: unknown } | { error: unknown })[] = [];
  let bytes = 0;
  const keep: Answer = (ask) => {
    if (bytes > MAX_BYTES) return ask();
    bytes += ENTRY_BYTES;
    try {
      const value = ask();
      answers.push({ value });
      if (value instanceof Uint8Array) bytes += value.length;
      return value;
    } catch (error) {
      answers.push({ error });
      throw error;
    }
  };
  return {
    first: through(real, keep, (nanoseconds) => real.clocks.sleep(nanoseconds)),
    again() {
      let next = 0;
      const repeat = <Value>(): Value => {
        const answer = answers[next++] ?? { error: new SecondRunOver() };
        if ('error' in answer) throw answer.error;
        return answer.value as Value;
      };
      return through(real, repeat, () => {});
    },
  };
}
