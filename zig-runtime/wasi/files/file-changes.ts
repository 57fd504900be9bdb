import type { Files } from '../../../common/schema/program-files.ts';
import { fileNameFault } from '../../../common/text/file-names.ts';
import { noChanges, type FileChanges } from '../../project/launch.ts';
import { Folder } from './folder.ts';
import { RegularFile } from './regular-file.ts';

/** How `top` differs from the files that it was made of. Links, and names that no project may have, are left out. */
export function changesIn(top: Folder, before: Files, given: Map<string, RegularFile>): FileChanges {
  const changes = noChanges();
  const present = new Set<string>();
  const seen = new Set<RegularFile>();

  function walk(folder: Folder, prefix: string): void {
    for (const { name, node } of folder.entries) {
      const path = prefix + name;
      if (fileNameFault(path)) continue;
      if (node instanceof Folder) {
        present.add(`${path}/`);
        if (node.isEmpty && !before.has(`${path}/`)) changes.written.set(`${path}/`, new Uint8Array());
        walk(node, `${path}/`);
      } else if (node instanceof RegularFile && !seen.has(node)) {
        // Each hard link would be a copy, and so get round the disk's limit.
        seen.add(node);
        present.add(path);
        if (node.stillHolds(before.get(path))) continue;
        // A file that was moved brings its content along, though nothing opened it.
        node.wasLookedAt = true;
        changes.written.set(path, node.read(0, node.size));
      }
    }
  }

  walk(top, '');
  // By the names that they were given under, which a file that was since moved or deleted no longer has.
  changes.read = [...given].filter(([, file]) => file.wasLookedAt).map(([path]) => path);
  changes.removed = [...before.keys()].filter((path) => !present.has(path));
  return changes;
}
