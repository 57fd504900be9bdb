import { quote } from '../../../common/schema/rules.ts';
import { foldersOf } from '../../../common/text/file-names.ts';
import { refusal } from '../../support/refusal.ts';

/** Characters that Windows forbids, endings that it drops, and the names of its devices. */
const NOT_ON_WINDOWS = /[<>:"|?*]|[. ](?:\/|$)|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?:[./]|$)/i;

/** Refuses names that this system would store as one file, or as none: the compiler would read the wrong text. */
export function checkStorableNames(names: string[], platform = process.platform): void {
  if (platform !== 'win32' && platform !== 'darwin') return;
  const system = platform === 'win32' ? 'Windows' : 'macOS';
  const seen = new Map<string, string>();
  for (const name of names.flatMap((file) => [...foldersOf(file), file])) {
    if (platform === 'win32' && NOT_ON_WINDOWS.test(name))
      throw refusal(
        400,
        `${quote(name)} cannot name a file on Windows, where this compiler runs. Rename it.`,
      );
    const folded = (platform === 'darwin' ? name.normalize() : name).toLowerCase();
    const twin = seen.get(folded) ?? name;
    if (twin !== name) {
      const cause = `${quote(twin)} and ${quote(name)} are the same name on ${system}, where this compiler runs.`;
      throw refusal(400, `${cause} Rename one.`);
    }
    seen.set(folded, name);
  }
}
