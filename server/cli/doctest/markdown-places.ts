import type { WidgetContent } from '../../../common/markup/resolve-widget.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';

export interface MarkdownFile {
  name: string;
  lines: string[];
}

/** For each line of the root that was compiled, the index of the Markdown's line that it came from, or -1. */
function originsOf(code: string[], hidden: readonly number[], markdown: string[], start: number): number[] {
  // The fence that closes the block. A widget's blocks end with its tag.
  const closing = /<zig-/.test(markdown[start - 1] ?? '') ? /<\/zig-/ : /^[\s>]*(?:```|~~~)/;
  const end = markdown.findIndex((line, at) => at >= start && closing.test(line));
  const own = markdown.slice(0, end < 0 ? undefined : end);
  let next = start;
  return code.map((line, index) => {
    const text = line.trim();
    const from = (first: number): number => own.findIndex((each, at) => at >= first && each.includes(text));
    if (!text) return -1;
    // The lines that are shown keep their order. A hidden one may be ours, or another block's.
    if (hidden.includes(index + 1)) return from(start);
    const origin = from(next);
    if (origin >= 0) next = origin + 1;
    return origin;
  });
}

/** Rewrites each place in main.zig as the place in the Markdown. `fence` is the line on which the block opens. */
export function withMarkdownPlaces(
  details: string,
  { program, hidden }: WidgetContent['variants'][number],
  file: MarkdownFile,
  fence: number,
): string {
  const code = String(program.files[ROOT_FILE] ?? '').split('\n');
  const origins = originsOf(code, hidden[ROOT_FILE] ?? [], file.lines, fence);
  return details.replace(/(?<![\w/])main\.zig:(\d+)(?::(\d+))?/g, (_, line: string, column?: string) => {
    const origin = origins[+line - 1] ?? -1;
    if (origin < 0) return `${file.name}:${fence}`;
    const text = code[+line - 1]!;
    const shift = file.lines[origin]!.indexOf(text.trim()) - text.search(/\S/);
    return `${file.name}:${origin + 1}${column ? `:${+column + shift}` : ''}`;
  });
}
