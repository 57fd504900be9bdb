import type { NamedInput } from '../../common/schema/comparison.ts';
import type { Input } from '../../common/schema/program.ts';
import { formatArgs, parseArgs } from '../../common/text/words.ts';

/** The chosen input, as the text of its fields. A field that no input has is undefined, and is not shown. */
export class InputDraft {
  readonly inputs: readonly NamedInput[];
  chosen = 0;
  stdin?: string;
  args?: string;

  constructor(inputs: readonly NamedInput[]) {
    this.inputs = inputs;
    this.choose(0);
  }

  #published(): Pick<InputDraft, 'stdin' | 'args'> {
    const { stdin = '', args = [] } = this.inputs[this.chosen] ?? {};
    return {
      stdin: this.inputs.some((input) => input.stdin !== undefined) ? stdin : undefined,
      args: this.inputs.some((input) => input.args) ? formatArgs(args) : undefined,
    };
  }

  choose(index: number): void {
    this.chosen = index;
    Object.assign(this, this.#published());
  }

  get hasFields(): boolean {
    return this.inputs.length > 1 || (this.stdin ?? this.args) !== undefined;
  }

  get edited(): boolean {
    const { stdin, args } = this.#published();
    return stdin !== this.stdin || args !== this.args;
  }

  /** Throws while the arguments have an open quote. */
  read(): Input {
    const { name, ...input } = this.inputs[this.chosen]!;
    return { ...input, stdin: this.stdin, args: this.args === undefined ? undefined : parseArgs(this.args) };
  }
}
