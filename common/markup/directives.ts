// Settings in a block's first lines. A comment survives every site generator, and a fence's attributes do not.
import { parseArgs } from '../text/words.ts';

/** By the name of the widget's attribute that each stands for. */
export type Directives = Record<string, string>;

const DIRECTIVE = /^[ \t]*\/\/ ?zigpen:/m;

export const hasDirectives = (text: string): boolean => DIRECTIVE.test(text);

export function readWords(given: string, name: string): string[] {
  try {
    return parseArgs(given);
  } catch (cause) {
    throw new Error(`In ${name}: ${(cause as Error).message}`, { cause });
  }
}

/** `name=value`, or a name alone, whose value is empty. */
export const pairOf = (word: string): [name: string, value: string] =>
  /^([^=]*)=?(.*)/s.exec(word)!.slice(1) as [string, string];

/** Takes the directives off the top of a block. */
export function readDirectives(block: string): { text: string; directives: Directives } {
  const words: string[] = [];
  const text = block.replace(/[ \t]*\/\/ ?zigpen:(.*?)(?: \/\/ \[!code .*)?\n+/gy, (_, line: string) => {
    words.push(...readWords(line, 'the directive'));
    return '';
  });
  if (hasDirectives(text)) throw new Error('A "// zigpen:" line must be at the top of its block.');
  return { text, directives: Object.fromEntries(words.map(pairOf)) };
}
