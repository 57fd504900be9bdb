import type { Descriptor } from '../../../releases/descriptor.ts';
import { descriptorOf } from '../../../releases/descriptors.ts';
import { DEFAULT_RELEASE, type Release } from '../../../releases/table.ts';
import { DEFAULT_CACHE_DIR, findInstalled, type Installation } from '../../install/installed.ts';

/** A release as it is installed on this machine. */
export interface Zig extends Descriptor, Installation {
  release: Release;
}

/** Finds a release that has already been installed. */
export function locateZig(release = DEFAULT_RELEASE, cacheDir = DEFAULT_CACHE_DIR): Zig {
  const installation = findInstalled(cacheDir, release);
  if (!installation)
    throw new Error(`Zig ${release.version} is not installed. Run \`zigpen zig add ${release.id}\`.`);
  return { ...descriptorOf(release.id), ...installation, release };
}
