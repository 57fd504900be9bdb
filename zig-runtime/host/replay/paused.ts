// Reads the variables of a program that stands at a step.
import type { Variable } from '../../../common/schema/result.ts';
import { describeVariable } from '../values/read/describe-variable.ts';
import { Memory } from '../values/read/memory.ts';
import { StackReader, type NamedCell } from '../values/read/read-stack.ts';
import { ValueReader } from '../values/read/read-value.ts';
import type { Pass } from './pass.ts';
import type { Call } from './tracker.ts';

export class Paused {
  readonly memory: Memory;
  readonly reader: ValueReader;
  readonly #pass: Pass;
  readonly #stacks: StackReader;

  constructor(pass: Pass, stacks = new StackReader(pass.subject.values)) {
    this.#pass = pass;
    this.#stacks = stacks;
    // A function that calls nothing keeps its frame below the stack pointer, so that tells nothing of what is live.
    this.memory = new Memory(pass.tracker.guest());
    this.reader = new ValueReader(pass.subject.values, this.memory);
  }

  cellsOf(call: Call): NamedCell[] {
    const { tracker } = this.#pass;
    const top = tracker.calls.at(-1)!;
    const view = call.slot === top.slot ? top.hook.view : 0;
    return this.#stacks.cellsAt(tracker.guest(), call.slot, view)[call.inlineDepth] ?? [];
  }

  globals(): NamedCell[] {
    return this.#pass.subject.steps.globals.map(({ name, type, address }) => [
      name,
      { type, at: 8 * address },
    ]);
  }

  describe(cells: NamedCell[], maxParts: number): Variable[] {
    return cells.flatMap(([name, cell]) => describeVariable(this.reader, name, cell, maxParts) ?? []);
  }
}
