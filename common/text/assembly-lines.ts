/** Instructions in a row that come from one line of source. */
export interface SourceGroup {
  file: string;
  line: number;
  /** Empty for a line that is not in the user's files. */
  sourceLine: string;
  texts: string[];
}

export function groupBySource(
  lines: readonly { text: string; file: string; line: number }[],
  files: Readonly<Record<string, unknown>>,
): SourceGroup[] {
  const sources = new Map(
    Object.entries(files).map(([file, text]) => [file, typeof text === 'string' ? text.split('\n') : []]),
  );
  const groups: SourceGroup[] = [];
  for (const { text, file, line } of lines) {
    const last = groups.at(-1);
    if (last?.file === file && last.line === line) last.texts.push(text);
    else groups.push({ file, line, sourceLine: sources.get(file)?.[line - 1]?.trim() ?? '', texts: [text] });
  }
  return groups;
}
