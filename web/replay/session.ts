import { Replay } from '../../zig-runtime/host/open-replay.ts';
import { MARK_KINDS, type Line, type StepState, type Take } from '../../zig-runtime/host/replay/protocol.ts';
import { messageOf } from '../wording.ts';
import { withReplayWorker } from './replay-worker.ts';

export type Move = 'into' | 'over' | 'out' | 'run';

/** Gives the step to go to, or a sentence on why there is none. */
type Destination = (
  replay: Replay,
  state: StepState | undefined,
) => Promise<number | string> | number | string;

const sessions = new WeakMap<Take[], ReplaySession>();

/** Where the reader is in one run. It dispatches `change`. */
export class ReplaySession extends EventTarget {
  replay?: Replay;
  state?: StepState;
  /** The step that is shown, or on its way. */
  index = 0;
  /** Why the last move went nowhere. */
  remark = '';
  breakpoints: Line[] = [];
  #moves: Promise<void>;
  #waiting = 0;
  #scrubs = 0;

  /** It lasts as long as the run's result, so leaving the view loses nothing. */
  static of(takes: Take[]): ReplaySession {
    if (!sessions.has(takes)) sessions.set(takes, new ReplaySession(takes));
    return sessions.get(takes)!;
  }

  private constructor(takes: Take[]) {
    super();
    this.#moves = Replay.open(takes, withReplayWorker).then(
      (replay) => void (this.replay = replay),
      (error: unknown) => void (this.remark = messageOf(error)),
    );
    void this.go(() => 0);
  }

  get isBusy(): boolean {
    return this.#waiting > 0;
  }

  /** Settles once all the moves so far are made. */
  get settled(): Promise<void> {
    return this.#moves;
  }

  /** Moves are made in the order asked, so that no key press is lost. */
  go(destination: Destination): Promise<void> {
    this.#waiting++;
    this.#changed();
    return (this.#moves = this.#moves
      .then(() => this.#arrive(destination))
      .catch((error: unknown) => void (this.remark = messageOf(error)))
      .finally(() => (this.#waiting--, this.#changed())));
  }

  /** Of the steps that a drag passes, only the latest is looked up. */
  scrub(index: number): void {
    const turn = ++this.#scrubs;
    this.index = index;
    void this.go(() => (turn === this.#scrubs ? index : ''));
  }

  move(move: Move, isBackwards: boolean): void {
    void this.go(async (replay, state) => {
      const { index: from, frames } = state!;
      if (move === 'into') return from + (isBackwards ? -1 : 1);
      const maxDepth = { over: frames[0]!.depth, out: frames[0]!.depth - 1, run: -1 }[move];
      const canStop = maxDepth >= 0 || this.breakpoints.length > 0;
      const found = canStop
        ? await replay.search({ from, isBackwards, maxDepth, lines: this.breakpoints })
        : undefined;
      return found ?? (isBackwards ? 0 : replay.total);
    });
  }

  toNextMark(isBackwards: boolean): void {
    void this.go((replay, state) => {
      const marks = MARK_KINDS.flatMap((kind) => replay.marks(kind)).sort((a, b) => a - b);
      const { index } = state!;
      const found = isBackwards ? marks.findLast((step) => step < index) : marks.find((step) => step > index);
      return found ?? `There is no ${isBackwards ? 'earlier' : 'later'} mark.`;
    });
  }

  toLastChange(name: string, depth?: number): void {
    void this.go(
      async (replay, state) =>
        (await replay.lastChange({ index: state!.index, name, depth })) ??
        `${name} has not changed since the start.`,
    );
  }

  hasBreakpoint({ file, line }: Line): boolean {
    return this.breakpoints.some((each) => each.file === file && each.line === line);
  }

  toggleBreakpoint({ file, line }: Line): void {
    const others = this.breakpoints.filter((each) => each.file !== file || each.line !== line);
    this.breakpoints = others.length < this.breakpoints.length ? others : [...others, { file, line }];
    this.#changed();
  }

  async #arrive(destination: Destination): Promise<void> {
    const { replay } = this;
    if (!replay?.total) return;
    const found = await destination(replay, this.state);
    this.remark = typeof found === 'string' ? found : '';
    if (typeof found === 'string') return;
    const index = Math.max(0, Math.min(replay.total - 1, found));
    const scrubs = this.#scrubs;
    if (index !== this.state?.index) this.state = await replay.state(index);
    if (scrubs === this.#scrubs) this.index = index;
  }

  #changed(): void {
    this.dispatchEvent(new Event('change'));
  }
}
