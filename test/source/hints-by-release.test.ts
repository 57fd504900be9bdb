import { beforeAll, describe, expect, test } from 'vitest';
import { descriptorOf } from '../../releases/descriptors.ts';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';
import { applyFix } from './apply-fix.ts';
import { checkBatch } from './check-batch.ts';
import { readCases, TAG_CASES, TOPICS } from './read-cases.ts';

const zig = useEngine();
const CASES = [
  ...[...TOPICS, '0.17', 'older', 'fixes'].flatMap((topic) => readCases(`${topic}.txt`)),
  ...TAG_CASES,
];
const MAX_CLICKS = 6;

describe.each(RELEASES)('on $id', ({ id }) => {
  const rules = descriptorOf(id).hints;
  const check = (sources) => checkBatch(zig.engine, id, sources);
  /** The cases whose old form draws their advice here, with the hints that hold it. */
  let drawn;

  beforeAll(async () => {
    const cases = CASES.filter(({ advice }) => rules.some(({ hint }) => hint.includes(advice)));
    const checked = await check(cases.map(({ old }) => old));
    drawn = cases.flatMap((each, index) => {
      const diagnostics = checked[index].filter(({ hint }) => hint?.includes(each.advice));
      return diagnostics.length ? { ...each, diagnostics } : [];
    });
  });

  test('every hint is drawn by a case whose advised form compiles', async () => {
    const checked = await check(drawn.map(({ advised }) => advised));
    const proven = drawn.flatMap(({ diagnostics }, index) =>
      checked[index].length ? [] : diagnostics.map(({ hint }) => hint),
    );
    expect([...new Set(rules.map(({ hint }) => hint))].filter((hint) => !proven.includes(hint))).toEqual([]);
  });

  test("a hint's fix, and any that follow from it, make the old form compile", async () => {
    let pending = drawn
      .filter(({ diagnostics }) => diagnostics[0].fixes)
      .map(({ name, old, diagnostics }) => ({ name, source: old, diagnostics }));
    expect(pending.length).toBeGreaterThan(30);
    const stuck = [];
    for (let click = 0; click < MAX_CLICKS && pending.length; click++) {
      const sources = pending.map(({ source, diagnostics }) => applyFix(source, diagnostics[0].fixes[0]));
      const checked = await check(sources);
      const failing = pending
        .map(({ name }, index) => ({ name, source: sources[index], diagnostics: checked[index] }))
        .filter(({ diagnostics }) => diagnostics.length);
      stuck.push(...failing.filter(({ diagnostics }) => !diagnostics[0].fixes));
      pending = failing.filter(({ diagnostics }) => diagnostics[0].fixes);
    }
    expect(
      [...stuck, ...pending].map(
        ({ name, source, diagnostics }) => `${name}: ${diagnostics[0].message}\n${source}`,
      ),
    ).toEqual([]);
  });
});
