import { mergeCoverage } from '../../../common/failures/coverage.ts';
import type { FileCoverage } from '../../../common/schema/failure.ts';
import { countersAt } from '../../artifact/layout.ts';
import type { Guest } from '../guest.ts';
import type { Probes } from '../../artifact/probes.ts';

export function readCoverage(
  { sites, handlerCounters, lineCounters }: Probes,
  { words, layout }: Guest,
): FileCoverage[] {
  const countOf = (counter: number): number => words[countersAt(layout.pageTable) / 4 + counter]!;
  const counterOfSite = new Map(handlerCounters);
  return mergeCoverage([
    ...lineCounters.map(([file, lines]) => ({
      file,
      lines: lines.map(([line, counter]) => ({ line, count: countOf(counter) })),
      failures: [],
    })),
    ...sites.map(({ file, line, column }, site) => ({
      file,
      lines: [],
      failures: [{ line, column, count: countOf(counterOfSite.get(site) ?? site) }],
    })),
  ]);
}
