import type { MarkupElement } from './nodes.ts';

/** The release that the widget's script names for the whole page: `data-zig="0.17"`, or `data-upgrade="0.17"`. */
export const websiteRelease = (script: MarkupElement): string | undefined =>
  script.getAttribute('data-zig') ||
  script.getAttribute('data-upgrade')?.match(/^(?:\d+\..*|latest|auto)$/)?.[0];
