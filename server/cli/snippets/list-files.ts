import fs from 'node:fs';
import path from 'node:path';

/** The files under `folder` whose names match, with "/" in their paths. Links are not followed: they may lead out of it. */
export function listFiles(folder: string, pattern: RegExp, prefix = ''): string[] {
  const entries = fs.readdirSync(path.join(folder, prefix), { withFileTypes: true });
  return entries
    .flatMap((entry) => {
      const name = prefix + entry.name;
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      if (entry.isDirectory()) return listFiles(folder, pattern, `${name}/`);
      return entry.isFile() && pattern.test(name) ? [name] : [];
    })
    .sort();
}
