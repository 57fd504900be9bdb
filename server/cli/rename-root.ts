/** The compiler knows the root as main.zig. This puts the file's own name back in positions, for a reader. */
export function rootRenamer(rootName: string): (text: string, encoding?: 'utf8' | 'latin1') => string {
  return (text, encoding = 'utf8') =>
    text.replace(/(?<![\w/.-])main\.zig(?=:\d)|(?<= \()main\.zig(?=\)$)/gm, () =>
      Buffer.from(rootName).toString(encoding),
    );
}
