// A generator's highlighted and diff lines are first turned into Shiki's comments, which an author can also write.

/** By line number: "highlight", "++" or "--". */
export type Emphasis = Record<number, string>;

const MARK = / ?\/\/ \[!code (\S+)\] *$/;

/** A removed line becomes a comment, so that it is shown and not compiled. */
export function emphasize(line: string, kind?: string): string {
  const marked = kind ? `${line} // [!code ${kind}]` : line;
  return MARK.exec(marked)?.[1] === '--' ? marked.replace(/^(\s*)(?=\S)(?!\/\/)/, '$1// ') : marked;
}

/** Takes the comments out. */
export function readEmphasis(marked: string): { text: string; emphasis: Emphasis } {
  const emphasis: Emphasis = {};
  const lines = marked.split('\n').map((line, index) =>
    line.replace(MARK, (_, kind: string) => {
      emphasis[index + 1] = kind;
      return '';
    }),
  );
  return { text: lines.join('\n'), emphasis };
}
