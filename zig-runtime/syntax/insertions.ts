/** Text added within one line of a source file. */
export interface Insertion {
  /** The byte column, in the original line, before which it went. */
  column: number;
  length: number;
}

/** By file, then by line; those of a line in order. */
export type Insertions = Map<string, Map<number, Insertion[]>>;

/** Maps a column of a rewritten file back. One inside added text maps to where that was added. */
export function originalColumn(insertions: Insertions, file: string, line: number, column: number): number {
  let remaining = column;
  for (const { column: at, length } of insertions.get(file)?.get(line) ?? []) {
    if (remaining < at) break;
    remaining = Math.max(at, remaining - length);
  }
  return remaining;
}

/** What was added in two passes. The columns of `second` are those of the text that `first` left. */
export function combineInsertions(first: Insertions, second: Insertions): Insertions {
  const combined = new Map(first);
  for (const [file, lines] of second) {
    const byLine = new Map(first.get(file));
    for (const [line, added] of lines) {
      const moved = added.map(({ column, length }) => ({
        column: originalColumn(first, file, line, column),
        length,
      }));
      byLine.set(
        line,
        [...(byLine.get(line) ?? []), ...moved].sort((a, b) => a.column - b.column),
      );
    }
    combined.set(file, byLine);
  }
  return combined;
}
