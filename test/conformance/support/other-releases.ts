// A case is written for one release, and is also held to what each other release that accepts it gives natively.
import fs from 'node:fs';
import path from 'node:path';
import { findRelease } from '../../../releases/table.ts';
import { loadExpected, type Case } from './cases.ts';
import type { Summary } from './summarize.ts';

/** By case. Most give what they give on their own release. */
export type Recorded = Record<string, Summary | 'same'>;

const fileOf = (name: string) => path.resolve(import.meta.dirname, '../releases', `${name}.json`);
const read = (name: string) => JSON.parse(fs.readFileSync(fileOf(name), 'utf8'));

function write(name: string, byCase: object): void {
  const sorted = Object.entries(byCase).sort(([a], [b]) => (a < b ? -1 : 1));
  fs.writeFileSync(fileOf(name), `${JSON.stringify(Object.fromEntries(sorted), null, 2)}\n`);
}

/** Throws if the release has no recording. */
export const loadRecorded = (zig: string): Recorded => read(zig);

/**
 * Each names, for each case, the releases that have no result, separated by spaces. A release in `refused` does not
 * compile the case natively. `skipped` is written by hand, for a native result that we do not reproduce.
 */
const LISTS = ['refused', 'skipped'] as const;
const releasesIn = (list: Record<string, string>, name: string): string[] => list[name]?.split(' ') ?? [];

export function saveRecording(zig: string, name: string, result: Recorded[string] | 'refused'): void {
  const recorded = fs.existsSync(fileOf(zig)) ? loadRecorded(zig) : {};
  write(zig, { ...recorded, [name]: result === 'refused' ? undefined : result });
  for (const reason of LISTS) {
    const list = read(reason);
    const others = releasesIn(list, name).filter((id) => id !== zig);
    const releases = result === reason ? [...others, zig].sort() : others;
    write(reason, { ...list, [name]: releases.join(' ') || undefined });
  }
}

/** The cases that have no result for a release, and no reason for that. Those written for it have their own. */
export function unrecordedOn(zig: string, cases: Case[]): Case[] {
  const [recorded, lists] = [loadRecorded(zig), LISTS.map(read)];
  return cases.filter(
    ({ name, request }) =>
      findRelease(request.zig)!.id !== zig &&
      !recorded[name] &&
      !lists.some((list) => releasesIn(list, name).includes(zig)),
  );
}

/** Those of `cases` that were recorded for the release, each with its request for it. */
export function casesOn(zig: string, cases: Case[]) {
  const recorded = loadRecorded(zig);
  return cases.flatMap((each) => {
    const result = recorded[each.name];
    return result
      ? [
          {
            name: each.name,
            request: { ...each.request, zig },
            expected: result === 'same' ? loadExpected(each) : result,
          },
        ]
      : [];
  });
}
