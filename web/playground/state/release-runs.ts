import type { Connection } from '../../execution/connection.ts';
import { RunController } from '../../execution/run-controller.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import type { PenInput, PenProgram, PenVariant } from '../pen.ts';

type Request = Parameters<Connection['run']>[0] & { id: string };

/** One variant's runs on every release. */
export class ReleaseRuns {
  readonly runs: RunController<Request>;
  #subject?: { key: number; program: PenProgram; input: PenInput };

  constructor({ run }: Connection, onChange: () => void) {
    this.runs = new RunController<Request>(
      (request, options) => run(request, { ...options, stdinAdvice: 'Set it under Inputs.' }),
      onChange,
    );
  }

  start(
    { key, program }: PenVariant,
    input: PenInput,
    releases: readonly { id: string }[],
  ): Promise<unknown> {
    this.#subject = { key, program, input };
    // Naming a release would also widen the `usize` of a program that named none.
    const usize = program.usize ?? (program.zig ? undefined : 32);
    return this.runs.start(
      releases.map(({ id }) => [{ id, program: { ...program, zig: id, usize }, input: input.input }]),
    );
  }

  column(release: string, { key, program }: PenVariant, input: PenInput): ResultColumn {
    const subject = this.#subject;
    const run = subject?.key === key && subject.input.key === input.key && this.runs.get(release);
    if (!run) return { phase: 'idle' };
    const code = (each: PenProgram): string => JSON.stringify({ ...each, zig: undefined });
    const stale = subject.input.input !== input.input || code(subject.program) !== code(program);
    return { ...run.state, ownFiles: Object.keys(program.files), stale };
  }
}
