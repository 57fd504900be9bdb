import { isDeepStrictEqual } from 'node:util';
import { findRelease, RELEASES } from '../../../releases/table.ts';
import { loadCases, loadExpected, saveExpected, type Case } from './cases.ts';
import { saveRecording, unrecordedOn } from './other-releases.ts';
import { runNative } from './run-native.ts';
import { summarize } from './summarize.ts';

function recordOn(zig: string, each: Case): string {
  const request = { ...each.request, zig };
  const summary = JSON.parse(JSON.stringify(summarize(runNative(request), request)));
  if (zig === findRelease(each.request.zig)!.id) return (saveExpected(each, summary), summary.status);

  const own = loadExpected(each);
  // Errors that only say that the case is for another release would test nothing.
  const isRefused =
    summary.status === 'compile_error' && !isDeepStrictEqual(summary.diagnostics, own.diagnostics);
  saveRecording(zig, each.name, isRefused ? 'refused' : isDeepStrictEqual(summary, own) ? 'same' : summary);
  return isRefused ? 'left out' : summary.status;
}

/**
 * Rewrites the expected results of the cases whose names contain one of `args`, or of all. An argument such as
 * `--zig=0.17` narrows that to a release, and `--missing` to the other releases for which a case has no entry.
 */
export function record(args: string[]): void {
  const nameParts = args.filter((arg) => !/^--(?:zig=|missing$)/.test(arg));
  const named = RELEASES.filter(({ id }) => args.includes(`--zig=${id}`));
  const cases = loadCases().filter(
    ({ name }) => nameParts.length === 0 || nameParts.some((part) => name.includes(part)),
  );
  if (cases.length === 0) throw new Error(`No case has ${nameParts.join(' or ')} in its name.`);
  for (const each of cases) {
    const own = findRelease(each.request.zig)!;
    // Its own release first, since the others are compared with that.
    const releases = (named.length > 0 ? named : RELEASES)
      .filter(({ id }) => !args.includes('--missing') || unrecordedOn(id, [each]).length > 0)
      .toSorted((a, b) => Number(b === own) - Number(a === own));
    if (releases.length === 0) continue;
    console.log(`${each.name}: ${releases.map(({ id }) => `${id} ${recordOn(id, each)}`).join(', ')}`);
  }
}
