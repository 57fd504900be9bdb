/** Long output is drawn from both ends, so that layout stays quick and what follows it is within reach. */
const HEAD = { lines: 120, characters: 12_000 };
const TAIL = { lines: 40, characters: 4_000 };

/** The nearest line start at or after `index`, if one is near, so that no escape sequence is cut. */
function cutPoint(text: string, index: number): number {
  const newline = text.slice(index, index + 500).indexOf('\n');
  if (newline >= 0) return index + newline + 1;
  return /[\udc00-\udfff]/.test(text[index] ?? '') ? index + 1 : index;
}

/** The length of the first `count` lines, or of the last ones if it is negative. */
export function lengthOfLines(text: string, count: number): number {
  const lines = text.split(/(?<=\n)/);
  return (count < 0 ? lines.slice(count) : lines.slice(0, count)).join('').length;
}

/** The range to leave out, if that is worth a click. `scale` multiplies how much of the start is shown. */
export function omittedRange(text: string, scale: number): [from: number, to: number] | undefined {
  const head = text.slice(0, cutPoint(text, HEAD.characters * scale));
  const tail = text.slice(cutPoint(text, Math.max(0, text.length - TAIL.characters)));
  const from = lengthOfLines(head, HEAD.lines * scale);
  const kept = lengthOfLines(tail, -TAIL.lines);
  const to = text.length - kept;
  return to - from > kept ? [from, to] : undefined;
}

const CONTEXT_LINES = 2;
const MIN_FOLDED_LINES = 4;

/** How many first lines of outputs that differ to fold, so that the first difference is near the top. */
export function linesToFold(texts: string[]): number {
  const [first = [], ...others] = texts.map((text) => text.split('\n'));
  const same = first.findIndex(
    (line, at) => at === first.length - 1 || others.some((lines) => lines[at] !== line),
  );
  return same - CONTEXT_LINES >= MIN_FOLDED_LINES ? same - CONTEXT_LINES : 0;
}
