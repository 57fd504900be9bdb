import type { Result } from '../../common/schema/result.ts';
import { WidgetElement } from './widget-element.ts';

declare global {
  interface HTMLElementTagNameMap {
    'zig-compare': ZigCompare;
  }
}

/**
 * Up to four Zig programs side by side, run on the same input.
 *
 * @tag zig-compare
 * @example
 * <zig-compare stdin="X">
 *   <zig-snippet name="Error union" src="error.zig"></zig-snippet>
 *   <zig-snippet name="Optional" src="optional.zig"></zig-snippet>
 * </zig-compare>
 */
export class ZigCompare extends WidgetElement {
  /** Gives a result for each variant. It rejects only if one could not be run, or was stopped. */
  run(): Promise<Result[]> {
    return this.runVariants();
  }
}
