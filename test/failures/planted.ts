import fs from 'node:fs';
import path from 'node:path';

export const readProgram = (name: string): string =>
  fs.readFileSync(path.join(import.meta.dirname, 'programs', name), 'utf8');

/** "12 leak", for each line that ends with a comment that names an outcome. */
export const plantedIn = (source: string): string[] =>
  source.split('\n').flatMap((text, index) => {
    const comment = /\/\/ ((?:leak|double_free|panic)(?::.*)?)$/.exec(text)?.[1];
    return comment ? `${index + 1} ${comment}` : [];
  });
