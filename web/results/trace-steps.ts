import type { Frame } from '../../common/schema/result.ts';
import { indexOfColumn } from '../../common/text/columns.ts';
import { placeText } from './place.ts';

export interface Step {
  frame: Frame;
  /** Its place in the whole trace. */
  index: number;
  /** More than one in a recursion. */
  times: number;
}

/** Steps in a row that are all in the program, its packages and generated code included, or all in Zig's libraries. */
export interface Stretch {
  own: boolean;
  steps: Step[];
}

export const isOwnFile = (file: string, ownFiles?: readonly string[]): boolean =>
  ownFiles ? ownFiles.includes(file) : !file.startsWith('std/');

/** The folders of Zig's own `lib`, and the files beside them. */
const ZIG_LIBRARY = /^(?:(?:std|compiler|compiler_rt|c|libc|include|zigpen)\/|[^/]*$)/;

export function stretchesOf(
  frames: readonly Frame[],
  ownFiles?: readonly string[],
  foldsRecursion = true,
): Stretch[] {
  const stretches: Stretch[] = [];
  frames.forEach((frame, index) => {
    const own = isOwnFile(frame.file, ownFiles) || !ZIG_LIBRARY.test(frame.file);
    if (stretches.at(-1)?.own !== own) stretches.push({ own, steps: [] });
    const { steps } = stretches.at(-1)!;
    const last = steps.at(-1);
    if (foldsRecursion && last && placeText(last.frame) === placeText(frame)) last.times++;
    else steps.push({ frame, index, times: 1 });
  });
  return stretches;
}

/** What a frame of an error return trace did with the error. */
export function verbOf({ sourceLine, column }: Frame, index: number): 'returned' | 'try' {
  return index > 0 && /^try\b/.test(sourceLine.slice(indexOfColumn(sourceLine, column))) ? 'try' : 'returned';
}
