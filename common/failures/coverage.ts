import type { FileCoverage } from '../schema/failure.ts';

function sum<Entry extends { line: number; column?: number; count: number }>(entries: Entry[]): Entry[] {
  const byPlace = new Map<string, Entry>();
  for (const entry of entries) {
    const key = `${entry.line}:${entry.column}`;
    byPlace.set(key, { ...entry, count: entry.count + (byPlace.get(key)?.count ?? 0) });
  }
  return [...byPlace.values()].sort((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0));
}

/** Adds up the counts of several runs, or of several copies of the same code. */
export function mergeCoverage(parts: FileCoverage[]): FileCoverage[] {
  return [...new Set(parts.map(({ file }) => file))].sort().map((file) => {
    const own = parts.filter((part) => part.file === file);
    return {
      file,
      lines: sum(own.flatMap(({ lines }) => lines)),
      failures: sum(own.flatMap(({ failures }) => failures)),
    };
  });
}

/** "12 of 14 lines ran, and 1 of 3 error paths" */
export function describeCoverage(coverage: FileCoverage[]): string {
  const share = (field: 'lines' | 'failures'): string => {
    const entries = coverage.flatMap((file): { count: number }[] => file[field]);
    return `${entries.filter(({ count }) => count > 0).length} of ${entries.length}`;
  };
  return `${share('lines')} lines ran, and ${share('failures')} error paths`;
}

/** An lcov tracefile. Each `try`, `catch` and `orelse` is a branch, which is taken when it meets a failure. */
export function toLcov(coverage: FileCoverage[], pathOf: (file: string) => string): string {
  const hits = (entries: { count: number }[]): number => entries.filter(({ count }) => count > 0).length;
  const records = coverage.flatMap(({ file, lines, failures }) => {
    if (lines.length === 0) return [];
    // genhtml refuses a branch on a line with no count, as the `catch` of a long statement may be.
    const branches = failures.map(({ line, count }, block) => ({
      line: (lines.findLast((each) => each.line <= line) ?? lines[0]!).line,
      block,
      count,
    }));
    const unreached = new Set(lines.filter(({ count }) => count === 0).map(({ line }) => line));
    return [
      'TN:',
      `SF:${pathOf(file)}`,
      ...branches.map(
        ({ line, block, count }) => `BRDA:${line},${block},0,${unreached.has(line) ? '-' : count}`,
      ),
      `BRF:${branches.length}`,
      `BRH:${hits(branches)}`,
      ...lines.map(({ line, count }) => `DA:${line},${count}`),
      `LF:${lines.length}`,
      `LH:${hits(lines)}`,
      'end_of_record',
    ];
  });
  return records.map((line) => `${line}\n`).join('');
}
