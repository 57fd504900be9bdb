import { createClient } from '../../../client/index.ts';
import { packageFileOf } from '../../../common/project/package-file.ts';
import type { Project } from '../../../common/schema/project.ts';

/** By hash and path, so an entry is never out of date. */
const texts = new Map<string, Promise<string | undefined>>();

/** The text of a file such as "clap/clap.zig", if it belongs to one of `packages`. */
export async function loadPackageFile(
  server: string,
  packages: Project['packages'] | undefined,
  file: string,
): Promise<string | undefined> {
  const packaged = file.endsWith('.zig') && packageFileOf(file, packages);
  if (!packaged) return undefined;
  const key = `${packaged.hash}/${packaged.path}`;
  if (!texts.has(key)) {
    const text = createClient({ server }).packageSource(packaged.hash, packaged.path);
    // A failure is not kept, so that the next look-up tries again.
    texts.set(
      key,
      text.catch(() => void texts.delete(key)),
    );
  }
  return texts.get(key);
}
