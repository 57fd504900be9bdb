import fs from 'node:fs';
import path from 'node:path';
import { indexStdFile, shardOf } from '../../common/syntax/std-shards.ts';
import { fileNameFault } from '../../common/text/file-names.ts';

export type LibraryPart = 'source' | 'index';

/** The files of std that the editor's index covers, as frames name them: "std/fmt.zig". */
const indexedFiles = (libDir: string): string[] =>
  fs
    .readdirSync(path.join(libDir, 'std'), { recursive: true, encoding: 'utf8' })
    .map((name) => `std/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => file.endsWith('.zig') && !/[/_]test\.zig$/.test(file))
    .sort();

/** The text of a file of std, or a shard of its index as JSON. Null if there is none. */
export function readLibrary(libDir: string, part: LibraryPart, name: string): string | null {
  const read = (file: string): string => fs.readFileSync(path.join(libDir, file), 'utf8');
  if (part === 'source') {
    try {
      return name.endsWith('.zig') && !fileNameFault(name) ? read(`std/${name}`) : null;
    } catch {
      return null;
    }
  }
  const files = indexedFiles(libDir).filter((file) => shardOf(file) === name);
  return files.length > 0
    ? JSON.stringify(Object.fromEntries(files.map((file) => [file, indexStdFile(read(file))])))
    : null;
}
