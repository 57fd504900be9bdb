// All that a run takes from outside itself, in a form that leaves its worker, so that a replay shows that very run.
import { MIB } from '../../../common/schema/limits.ts';
import { fromBase64 } from '../../../common/text/from-base64.ts';
import { toBase64 } from '../../../common/text/bytes.ts';
import type { JournalWriter } from '../journal.ts';
import type { Surroundings } from '../values/recording.ts';
import { SecondRunOver } from '../values/value-recorder.ts';

export interface Tape {
  answers: string[];
  /** Whether stdin came as the program asked for it. One that was given whole is not on the tape. */
  hasStdin: boolean;
}

/** The journal has room for this beside its events. */
const MAX_LENGTH = 4 * MIB;
/** A run that is killed loses its last batch, so the first answers are sent one by one. */
const BATCH = 500;

type Pass = <Value>(
  ask: () => Value,
  write: (value: Value) => string,
  read: (text: string) => Value,
) => Value;

function through(real: Surroundings, hasStdin: boolean, pass: Pass): Surroundings {
  const { clocks, stdin, random } = real;
  const plain = <Value>(ask: () => Value): Value => pass(ask, JSON.stringify, JSON.parse);
  const bytes = (ask: () => Uint8Array): Uint8Array => pass(ask, toBase64, fromBase64);
  return {
    clocks: {
      now(id) {
        // Asked in a replay too, since an unknown clock must fail there as well.
        const now = clocks.now(id);
        return pass(() => now, String, BigInt);
      },
      sleep: (nanoseconds) => void plain(() => (clocks.sleep(nanoseconds), 0)),
    },
    stdin: hasStdin
      ? {
          read: (length) => bytes(() => stdin.read(length)),
          peek: () => plain(() => stdin.peek()),
          isReady: () => plain(() => stdin.isReady()),
        }
      : stdin,
    random: (length) => bytes(() => random(length)),
  };
}

export function recordTape(
  real: Surroundings,
  hasStdin: boolean,
  journal: JournalWriter,
): Surroundings & { flush(): void } {
  const answers: string[] = [];
  let [count, length] = [0, 0];
  function flush(): void {
    if (answers.length > 0) journal.event({ type: 'tape', answers: answers.splice(0) });
  }
  const taping = through(real, hasStdin, (ask, write) => {
    const value = ask();
    if (length > MAX_LENGTH) return value;
    const answer = write(value);
    length += answer.length + '"",'.length;
    answers.push(answer);
    if (++count < BATCH || answers.length >= BATCH) flush();
    return value;
  });
  return { ...taping, flush };
}

/** It does not sleep, and ends the run where the tape ends. */
export function playTape(real: Surroundings, { answers, hasStdin }: Tape): Surroundings {
  let next = 0;
  return through(real, hasStdin, (_ask, _write, read) => {
    if (next >= answers.length) throw new SecondRunOver();
    return read(answers[next++]!);
  });
}
