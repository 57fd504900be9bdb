import type { Frame } from '../../../common/schema/result.ts';

const FRAME = /^(\S+?):(\d+):(\d+): 0x[0-9a-f]+ in (.+?) \(.*\)$/;
// Lines about the unwinder itself, which differs on each target.
const UNWINDER_NOTE = /^(\?\?\?:\?:\?: 0x|Unwind (error at|information for)|\(additional stack frames may)/;
const CARET = /^\s*\^~*$/;

/** A plain line, or a frame with its source line. */
export type Item = string | Frame;

export const isFrame = (item: Item): item is Frame => typeof item !== 'string';

export const relativeToStd = (file: string) => file.replace(/^.*\/(std\/)/, '$1');

/** Splits stderr into lines and frames, without what changes from run to run: addresses and thread ids. */
export function parseStderr(text: string): Item[] {
  const lines = text.split('\n');
  const items: Item[] = [];
  for (let i = 0; i < lines.length; i++) {
    const match = FRAME.exec(lines[i]);
    if (match) {
      const [, file, line, column, name] = match;
      const hasSource = CARET.test(lines[i + 2] ?? '');
      const sourceLine = hasSource ? lines[i + 1] : '';
      items.push({ file: relativeToStd(file), line: +line, column: +column, function: name, sourceLine });
      if (hasSource) i += 2;
    } else if (!UNWINDER_NOTE.test(lines[i])) {
      items.push(
        lines[i]
          .replace(/thread \d+ panic/, 'panic')
          .replace(/(?<=Segmentation fault|Illegal instruction) at address \w+/, '')
          .replace(/0x[0-9a-f]+|(?<=addr: |after free at \*)[0-9a-f]+/g, '0x'),
      );
    }
  }
  return items;
}
