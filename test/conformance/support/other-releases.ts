// A case is written for one release, and is also held to what each other release that accepts it gives natively.
import fs from 'node:fs';
import path from 'node:path';
import { loadExpected, type Case } from './cases.ts';
import type { Summary } from './summarize.ts';

/** By case. Most give what they give on their own release. */
export type Recorded = Record<string, Summary | 'same'>;

const fileOf = (zig: string) => path.resolve(import.meta.dirname, '../releases', `${zig}.json`);

export const loadRecorded = (zig: string): Recorded =>
  fs.existsSync(fileOf(zig)) ? JSON.parse(fs.readFileSync(fileOf(zig), 'utf8')) : {};

export function saveRecorded(zig: string, recorded: Recorded): void {
  const sorted = Object.entries(recorded).sort(([a], [b]) => (a < b ? -1 : 1));
  fs.mkdirSync(path.dirname(fileOf(zig)), { recursive: true });
  fs.writeFileSync(fileOf(zig), `${JSON.stringify(Object.fromEntries(sorted), null, 2)}\n`);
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
