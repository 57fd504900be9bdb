import type { Result } from '../../common/schema/result.ts';
import { WidgetElement } from './widget-element.ts';

declare global {
  interface HTMLElementTagNameMap {
    'zig-snippet': ZigSnippet;
  }
}

/**
 * Zig code that the reader can edit and run.
 *
 * @tag zig-snippet
 * @example
 * <zig-snippet><pre>pub fn main() !void { return error.Oops; }</pre></zig-snippet>
 */
export class ZigSnippet extends WidgetElement {
  static {
    this.reflect('src', 'name');
  }

  /** The URL of main.zig. @attr */
  declare src?: string;
  /** Shown above the code. @attr */
  declare name?: string;

  /** A program that fails is a result. This rejects only if it could not be run, or was stopped. */
  async run(): Promise<Result> {
    return (await this.runVariants())[0]!;
  }
}
