import { loadCases, saveExpected } from './cases.ts';
import { runNative } from './run-native.ts';
import { summarize } from './summarize.ts';

/** Rewrites the expected results of the cases whose names contain one of `nameParts`, or of all. */
export function record(nameParts: string[]): void {
  const cases = loadCases().filter(
    ({ name }) => nameParts.length === 0 || nameParts.some((part) => name.includes(part)),
  );
  if (cases.length === 0) throw new Error(`No case has ${nameParts.join(' or ')} in its name.`);
  for (const each of cases) {
    const summary = summarize(runNative(each.request), each.request);
    saveExpected(each, summary);
    console.log(`${each.name}: ${summary.status}`);
  }
}
