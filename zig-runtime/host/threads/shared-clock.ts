import type { TimeSource } from '../../wasi/clocks.ts';

const Cell = { offset: 0, stoppedAt: 1, latest: 2, epoch: 3 };
const RUNNING = 0n;

/** In microseconds, and the same in every worker. */
const wallTime = (): bigint => BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000));

/**
 * The time that a run's threads see. A native thread starts in microseconds and a worker in tens of
 * milliseconds, so this clock stops meanwhile, and threads that sleep wake in the native order.
 */
export class SharedClock implements TimeSource {
  readonly #cells: BigInt64Array;

  constructor(cells: BigInt64Array) {
    this.#cells = cells;
  }

  /** Makes it count from now. Only the kernel does so, before any thread starts. */
  start(): this {
    // Not from zero, which a program may take for "never".
    this.#cells[Cell.offset] = wallTime() - 1_000_000n;
    this.#cells[Cell.epoch] = BigInt(Date.now() - 1000);
    return this;
  }

  get epochMs(): number {
    return Number(this.#cells[Cell.epoch]);
  }

  nowMs(): number {
    const cells = this.#cells;
    const now = Atomics.load(cells, Cell.stoppedAt) || wallTime() - Atomics.load(cells, Cell.offset);
    // Workers' clocks can differ a little, and time must not seem to run backwards between them.
    let latest = Atomics.load(cells, Cell.latest);
    while (latest < now) {
      const found = Atomics.compareExchange(cells, Cell.latest, latest, now);
      latest = found === latest ? now : found;
    }
    return Number(latest) / 1000;
  }

  async stopDuring(work: () => Promise<void>): Promise<void> {
    const cells = this.#cells;
    const stoppedAt = wallTime() - Atomics.load(cells, Cell.offset);
    Atomics.store(cells, Cell.stoppedAt, stoppedAt);
    await work();
    Atomics.store(cells, Cell.offset, wallTime() - stoppedAt);
    Atomics.store(cells, Cell.stoppedAt, RUNNING);
  }
}
