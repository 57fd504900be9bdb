import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { waitWhile } from './shared-state.ts';

export type Argument = number | bigint;

export interface Request {
  call: number;
  args: Argument[];
}

const State = { answered: 0, asked: 1, taken: 2 };
const Cell = { state: 0, call: 1, count: 2, bigints: 3, answer: 4, shadowTop: 5, textLength: 6 };
/** `path_open` has nine. */
const MAX_ARGUMENTS = 12;
const ARGUMENTS_AT = 32;
const TEXT_AT = ARGUMENTS_AT + 8 * MAX_ARGUMENTS;

/** How one thread calls the kernel. Both block, so neither could receive a message. */
export class Mailbox {
  readonly #cells: Int32Array;
  readonly #numbers: Float64Array;
  readonly #bigints: BigInt64Array;
  readonly #text: Uint8Array;
  readonly #doorbell: Int32Array;

  constructor(buffer: SharedArrayBuffer, doorbell: Int32Array) {
    this.#cells = new Int32Array(buffer, 0, ARGUMENTS_AT / 4);
    this.#numbers = new Float64Array(buffer, ARGUMENTS_AT, MAX_ARGUMENTS);
    this.#bigints = new BigInt64Array(buffer, ARGUMENTS_AT, MAX_ARGUMENTS);
    this.#text = new Uint8Array(buffer, TEXT_AT);
    this.#doorbell = doorbell;
  }

  /** The top of the thread's shadow stack when it last called or waited. */
  get shadowTop(): number {
    return this.#cells[Cell.shadowTop]!;
  }

  set shadowTop(address: number) {
    this.#cells[Cell.shadowTop] = address;
  }

  /** Goes with a call or an answer that needs more than numbers. */
  get attachment(): unknown {
    return JSON.parse(utf8Decode(this.#text.slice(0, this.#cells[Cell.textLength])));
  }

  set attachment(value: unknown) {
    const bytes = utf8Encode(JSON.stringify(value));
    this.#text.set(bytes);
    this.#cells[Cell.textLength] = bytes.length;
  }

  /** On the thread's side. It blocks until the kernel answers. */
  ask(call: number, args: Argument[]): number {
    const cells = this.#cells;
    cells[Cell.call] = call;
    cells[Cell.count] = Math.min(args.length, MAX_ARGUMENTS);
    cells[Cell.bigints] = 0;
    args.forEach((arg, index) => {
      if (typeof arg === 'bigint') {
        this.#bigints[index] = arg;
        cells[Cell.bigints]! |= 1 << index;
      } else this.#numbers[index] = arg;
    });
    Atomics.store(cells, Cell.state, State.asked);
    Atomics.add(this.#doorbell, 0, 1);
    Atomics.notify(this.#doorbell, 0);
    waitWhile(cells, Cell.state, State.asked);
    waitWhile(cells, Cell.state, State.taken);
    return cells[Cell.answer]!;
  }

  /** On the kernel's side. It gives each call once, to be answered then or later. */
  take(): Request | undefined {
    const cells = this.#cells;
    if (Atomics.compareExchange(cells, Cell.state, State.asked, State.taken) !== State.asked)
      return undefined;
    const args: Argument[] = [];
    for (let index = 0; index < cells[Cell.count]!; index++)
      args.push(cells[Cell.bigints]! & (1 << index) ? this.#bigints[index]! : this.#numbers[index]!);
    return { call: cells[Cell.call]!, args };
  }

  answer(value: number): void {
    this.#cells[Cell.answer] = value;
    Atomics.store(this.#cells, Cell.state, State.answered);
    Atomics.notify(this.#cells, Cell.state);
  }
}
