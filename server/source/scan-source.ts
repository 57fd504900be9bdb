// Quick looks at Zig source, after `maskLiterals`, that may not even parse. Each takes time in step
// with the text.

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

/** Whether the file is a struct with fields. It errs towards yes. */
export const declaresFields = (code: string): boolean =>
  /,|(?:^|[;}])\s*(?:comptime\s+)?(?:\w+|@" *")\s*:/.test(topLevelOf(code));
