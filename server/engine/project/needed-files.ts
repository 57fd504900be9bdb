// A compile gets only the files that it can reach, so that an edit of any other leaves its cached output valid.
import path from 'node:path';
import type { Files } from '../../../common/schema/program-files.ts';
import { utf8Decode } from '../../../common/text/bytes.ts';
import { memoize } from '../../support/memoize.ts';
import { scanC } from '../compiler/c-units.ts';

const REFERENCE = /@(import|embedFile|cInclude)\s*\(\s*(?:"([^"\\\n]*)"\s*,?\s*\))?/g;

/** One in a comment counts too, which does no harm. A package's files are the same objects in each compile. */
const referencesOf = memoize((source: Uint8Array) => {
  const found = [...utf8Decode(source).matchAll(REFERENCE)];
  return {
    names: found.flatMap(([, , name]) => name ?? []),
    /** It embeds a file by a name that is computed, or includes C headers. */
    isOpen: found.some(([, builtin, name]) => builtin === 'cInclude' || name === undefined),
  };
}, new WeakMap());

export const isUnder = (name: string, folder: string): boolean =>
  folder === '' || name === folder || name.startsWith(`${folder}/`);

/** The names of the files under `folder`, relative to it. */
export const namesUnder = (files: Files, folder: string): string[] =>
  [...files.keys()]
    .filter((name) => name !== folder && isUnder(name, folder) && !name.endsWith('/'))
    .map((name) => name.slice(folder ? folder.length + 1 : 0))
    .sort();

const folderAbove = (name: string): string => path.posix.dirname(name).replace(/^\.$/, '');

export interface Roots {
  /** Zig and C files. */
  sources: string[];
  /** Include paths: a header's name can be computed, so all that is under them counts. */
  folders: string[];
}

export function neededFiles(files: Files, { sources, folders }: Roots): Files {
  const needed: Files = new Map();
  const pending = new Set(sources);
  const [opened, included] = [new Set<string>(), new Set<string>()];
  function open(folder: string, takesZig: boolean): void {
    if (opened.size === opened.add(`${takesZig} ${folder}`).size) return;
    for (const name of files.keys()) {
      // From the root, what other steps have made so far would count too.
      const isOutput = folder === '' && /^(?:\.zig-cache|zig-out)\//.test(name);
      if (isUnder(name, folder) && !isOutput && (takesZig || !name.endsWith('.zig'))) pending.add(name);
    }
  }

  for (const folder of folders) open(folder, false);
  for (const name of pending) {
    const bytes = files.get(name);
    if (!bytes || name.endsWith('/')) continue;
    needed.set(name, bytes);
    const folder = folderAbove(name);
    let names: string[] = [];
    if (name.endsWith('.zig')) {
      const references = referencesOf(bytes);
      ({ names } = references);
      // A computed name can lead anywhere in the folder of the module's root.
      for (const root of references.isOpen ? sources : [])
        if (root.endsWith('.zig') && isUnder(name, folderAbove(root))) open(folderAbove(root), true);
    } else if (/\.(?:c|h|inc|inl|def)$/.test(name) || included.has(name)) {
      names = scanC(bytes).names;
      if (name.endsWith('.c')) open(folder, false);
    }
    for (const other of names) {
      const isC = !name.endsWith('.zig') || other.endsWith('.h');
      // A header's name may climb out of an include path.
      for (const base of [folder, ...(isC && other.startsWith('..') ? folders : [])]) {
        pending.add(path.posix.join(base, other));
        if (isC) included.add(path.posix.join(base, other));
      }
    }
  }
  return needed;
}
