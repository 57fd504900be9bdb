// Turns what stopped a program into how its run ended.
import { StopReason } from '../artifact/format.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { ValueRecorder } from './values/value-recorder.ts';
import { ProcessExit } from '../wasi/create-wasi.ts';
import type { Ending } from './events.ts';
import type { Guest } from './guest.ts';
import { OutputLimit, type Output } from './output.ts';
import { Aborted } from './runtime-imports.ts';
import { Deadlock, describeDeadlock } from './threads/deadlock.ts';
import { describeTrap, EngineTrap, type TrapContext } from './traps.ts';

/** What a shell reports for SIGABRT, which is also how Zig's handler ends a segmentation fault. */
const ABORT_EXIT_CODE = 134;

export const ending = (status: Ending['status'], fields: Partial<Ending>): Ending => ({
  status,
  exitCode: null,
  message: null,
  stack: [],
  ...fields,
});

export const outOfMemory = (stack: number[]): Ending =>
  ending('memory_limit', {
    message: `The program needed more than ${formatBytes(LIMITS.runMemoryBytes)} of memory, and was stopped.`,
    stack,
  });

export interface EndingContext extends TrapContext {
  write: Output;
  values: ValueRecorder | undefined;
}

/** `guest` is the thread that threw `error`. An error that is not the program's doing is thrown again. */
export function endingFor(error: unknown, guest: Guest, context: EndingContext): Ending {
  const { sites, write, values } = context;
  if (error instanceof ProcessExit) return ending('exited', { exitCode: error.code });
  if (error instanceof OutputLimit) return ending('output_limit', { message: error.message });
  // Natively it would wait for ever, and so reach any time limit.
  if (error instanceof Deadlock) return ending('timeout', describeDeadlock(error, sites));
  const stopReason = guest.global('stopReason');
  const withValues = (ended: Ending): Ending => ({ ...ended, stackValues: values?.ofStack(ended.stack) });
  if (stopReason === StopReason.memoryLimit) return withValues(outOfMemory(guest.stack()));
  if (error instanceof Aborted || stopReason === StopReason.aborted) {
    return withValues(ending('panic', { exitCode: ABORT_EXIT_CODE, stack: guest.stack() }));
  }

  const trap = error instanceof EngineTrap ? error : EngineTrap.from(error);
  const { headline, skippedFrames, ...fields } = describeTrap(trap, guest, context);
  // A frame that overflowed the stack was never filled in, and a bad call's place is on the shadow stack too.
  const [site] = fields.stack;
  const isInFrame = site !== guest.stack()[0] && headline !== 'Stack overflow';
  const stackValues = values?.ofStack(fields.stack, isInFrame ? site : 0);
  const footer = skippedFrames ? '(additional stack frames may have been skipped...)\n' : '';
  try {
    for (const text of [`${headline}\n`, ...fields.stack.map((site) => sites.describe(site)), footer])
      write('stderr', utf8Encode(text));
  } catch (full) {
    if (!(full instanceof OutputLimit)) throw full;
  }
  return ending('trap', { exitCode: ABORT_EXIT_CODE, ...fields, stackValues });
}
