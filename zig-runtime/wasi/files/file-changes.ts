import type { Files } from '../../../common/schema/program-files.ts';
import { fileNameFault } from '../../../common/text/file-names.ts';
import { noChanges, type FileChanges } from '../../project/launch.ts';
import { Folder } from './folder.ts';
import { RegularFile } from './regular-file.ts';

/** How `top` differs from the files that it was made of. Links, and names that no project may have, are left out. */
export function changesIn(top: Folder, before: Files): FileChanges {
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
        if (node.wasLookedAt) changes.read.push(path);
        if (!node.stillHolds(before.get(path))) changes.written.set(path, node.read(0, node.size));
      }
    }
  }

  walk(top, '');
  changes.removed = [...before.keys()].filter((path) => !present.has(path));
  return changes;
}
