// A second copy of the patched library, in which the imports of rarely used files are compile errors.
// A compile that meets one is done again with the whole library.
import fs from 'node:fs/promises';
import path from 'node:path';
import { RARELY_USED } from '../../../releases/shared/rarely-used.ts';
import type { Sources } from './patched-library.ts';

const LEFT_OUT_MESSAGE = 'zigpen: this part of std is not in the lean library';

interface Message {
  text: string;
  notes: Message[];
}

/** An error in a library that Zig builds for the program, such as its libc, comes as a note. */
export const isLeftOut = ({ text, notes }: Message): boolean =>
  text === LEFT_OUT_MESSAGE || notes.some(isLeftOut);

const IMPORT = /@import\("([^"]+\.zig)"\)/g;
const LEFT_OUT = 'zigpen_absent';

/** `changes`, with those that cut the rarely used files off from std.zig. */
export async function withoutRareFiles(stockDir: string, changes: Sources): Promise<Sources> {
  const changed = new Map(changes);
  const seen = new Set<string>();

  async function visit(file: string): Promise<void> {
    if (seen.has(file)) return;
    seen.add(file);
    // A comment may name a file that does not exist.
    const text = changed.get(file) ?? (await fs.readFile(path.join(stockDir, file), 'utf8').catch(() => ''));
    const kept: string[] = [];
    const cut = text.replace(IMPORT, (whole, name: string) => {
      const imported = path.posix.join(path.posix.dirname(file), name);
      // Padded, so that no column moves.
      if (RARELY_USED.test(imported.slice('std/'.length))) return LEFT_OUT.padEnd(whole.length);
      kept.push(imported);
      return whole;
    });
    if (cut !== text)
      changed.set(file, `${cut}\nconst ${LEFT_OUT} = @compileError("${LEFT_OUT_MESSAGE}");\n`);
    await Promise.all(kept.map(visit));
  }

  await visit('std/std.zig');
  return [...changed];
}
