/**
 * Importing this module defines `<zig-snippet>` and `<zig-compare>`. Give each a `server` attribute.
 *
 * @example
 * import 'zigpen/elements';
 * const { errorReturnTrace } = await document.querySelector('zig-snippet')!.run();
 */
import { defineWidgets } from './define-widgets.ts';

export { ZigCompare } from './zig-compare.ts';
export { ZigSnippet } from './zig-snippet.ts';
export type { ResultDetail } from './widget-element.ts';
export type { Result } from '../../common/schema/result.ts';

defineWidgets();
