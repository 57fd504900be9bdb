// Arguments as one line of text. The parsers throw an Error that says what to fix.

export const formatArgs = (args: readonly string[]): string =>
  args.map((arg) => (/^[^\s"'\\]+$/.test(arg) ? arg : JSON.stringify(arg))).join(' ');

export function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    throw new Error(
      `${quoted} is not a well-formed string. Inside double quotes, write \\\\ for a backslash.`,
    );
  }
}

/** Words split at spaces, with quotes as in a shell. Nothing is expanded. */
export function parseArgs(text: string): string[] {
  const words: string[] = [];
  for (const [word] of text.matchAll(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\ |\S)+/g)) {
    words.push(
      word.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|\\[ "'\\]|["']/g, (part) => {
        if (part.length === 1) throw new Error(`A ${part} is not closed.`);
        return part[0] === '"' ? unquote(part) : part[0] === "'" ? part.slice(1, -1) : part[1]!;
      }),
    );
  }
  return words;
}
