// Every way of hiding code is first turned into these two comments, which an author can also write.

export const hide = (lines: string): string => lines && `// hide-start\n${lines}// hide-end\n`;

/** Takes the comments out. `hidden` has the numbers that the lines between them then have, from 1. */
export function readHidden(marked: string): { text: string; hidden: number[] } {
  const hidden: number[] = [];
  const kept: string[] = [];
  let depth = 0;
  for (const line of marked.split(/(?<=\n)/)) {
    const marker = /^\s*\/\/ ?hide-(start|end)\s*$/.exec(line)?.[1];
    if (marker === 'start') depth++;
    else if (marker && depth) depth--;
    else if (kept.push(line) && depth) hidden.push(kept.length);
  }
  return { text: kept.join(''), hidden };
}
