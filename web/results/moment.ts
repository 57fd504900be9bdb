import type { Line } from '../../zig-runtime/host/replay/protocol.ts';

/** A frame of one of a result's traces. */
export interface Moment {
  trace: Line[];
  frame: Line;
  /** Which of the results shown side by side it belongs to. */
  variant?: number;
}

/** Where a replay is to go: to a frame's moment, or to a step for each variant. */
export type ReplayRequest = Moment | { steps: number[] };

declare global {
  interface HTMLElementEventMap {
    'zigpen-moment': CustomEvent<Moment>;
  }
}
