// Quick looks at Zig source, after `maskLiterals`, that may not even parse. Each takes time linear in the length of
// the text.
import { ROOT_FILE } from '../schema/file-names.ts';
import type { Mode } from '../schema/program.ts';

/** Code without what stands inside its brackets. */
function topLevelOf(code: string): string {
  const kept: string[] = [];
  let depth = 0;
  for (const [token] of code.matchAll(/[{}()[\]]|[^{}()[\]]+/g)) {
    if (')]}'.includes(token)) depth--;
    if (depth === 0) kept.push(token);
    if ('([{'.includes(token)) depth++;
  }
  return kept.join('');
}

export const declaresMain = (code: string): boolean => /\b(?:fn|const)\s+main\b/.test(topLevelOf(code));

export const countTests = (code: string): number => code.match(/\btest\b/g)?.length ?? 0;

/** What a program that names no mode does. `code` has its Zig files. */
export const defaultMode = (code: Map<string, string>): Mode =>
  [...code.values()].some(countTests) && !declaresMain(code.get(ROOT_FILE) ?? '') ? 'test' : 'run';

/** Whether the file is a struct with fields. When in doubt, it says yes. */
export const declaresFields = (code: string): boolean =>
  /,|(?:^|[;}])\s*(?:comptime\s+)?(?:\w+|@" *")\s*:/.test(topLevelOf(code));
