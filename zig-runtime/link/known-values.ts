/** What is known of a value on the operand stack. */
export interface Value {
  /** A constant, or else NaN. */
  constant: number;
  /** It is the stack pointer, plus a constant. */
  isInFrame: boolean;
  /** The number of the stretch of code in which it last passed a check for reading, and for writing. */
  readIn: number;
  writtenIn: number;
}

export const unknown = (): Value => ({ constant: NaN, isInFrame: false, readIn: 0, writtenIn: 0 });
export const constant = (value: number): Value => ({ ...unknown(), constant: value });

export const IN_FRAME: Value = { ...unknown(), isInFrame: true };

/** Further than any stack frame reaches. */
const MAX_FRAME_OFFSET = 2 ** 30;

export const staysInFrame = (base: Value, offset: Value): boolean =>
  base.isInFrame && Math.abs(offset.constant) < MAX_FRAME_OFFSET;

/**
 * The top of a function's operand stack, and its locals. Forgetting is always safe: what lies below
 * the part that is followed reads as unknown.
 */
export class KnownValues {
  readonly #values: (Value | undefined)[] = [];
  readonly #ends: number[] = [];
  readonly #locals: (Value | undefined)[] = [];
  readonly #assignments: number[];
  #depth = 0;

  /** `assignments` counts the instructions that set each local, with one more for a parameter. */
  constructor(assignments: number[]) {
    this.#assignments = assignments;
  }

  /** `end` is where the instruction that made the value ends. */
  push(value: Value | undefined, end: number): void {
    this.#values[this.#depth] = value;
    this.#ends[this.#depth++] = end;
  }

  pop(): Value | undefined {
    return this.#depth > 0 ? this.#values[--this.#depth] : undefined;
  }

  get isEmpty(): boolean {
    return this.#depth === 0;
  }

  /** The `end` of the value that was just popped. */
  get poppedEnd(): number {
    return this.#ends[this.#depth]!;
  }

  forgetStack(): void {
    this.#depth = 0;
  }

  local(index: number): Value {
    return (this.#locals[index] ??= unknown());
  }

  /** A local that is set in several places may hold any of those values after a branch. */
  assign(index: number, value: Value | undefined): void {
    const isFixed = value && this.#assignments[index] === 1 && (value.isInFrame || value.constant >= 0);
    this.#locals[index] = isFixed ? value : undefined;
  }
}
