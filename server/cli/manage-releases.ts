// `zigpen zig list`, `add` and `remove`.
import fs from 'node:fs/promises';
import path from 'node:path';
import { formatBytes } from '../../common/schema/limits.ts';
import { DEFAULT_RELEASE, findRelease, RELEASES, type Release } from '../../releases/table.ts';
import { openCacheFolder } from '../engine/toolchain/cache-folder.ts';
import { installArchive, obtainRelease, removeFolder, type InstallOptions } from '../install/install.ts';
import { DEFAULT_CACHE_DIR, findInstalled, releaseFolder, unpackedBytes } from '../install/installed.ts';
import { runnerOptions } from './runner-options.ts';

const isArchive = (name: string): boolean => /[/\\]|\.[a-z]+$/i.test(name);

function releasesNamed(name: string): readonly Release[] {
  if (name === 'all') return RELEASES;
  const release = name === 'latest' ? RELEASES[0] : findRelease(name);
  if (release) return [release];
  throw new Error(
    `There is no release ${JSON.stringify(name)}. The releases are: ${RELEASES.map(({ version }) => version).join(', ')}.`,
  );
}

async function inCacheFolder(
  work: (options: InstallOptions & { toolchainDir: string }) => Promise<void>,
): Promise<void> {
  const { cacheDir, zigMirrors: mirrors } = runnerOptions();
  const folder = await openCacheFolder(cacheDir);
  const onProgress = (step: string): void => console.error(`zigpen: ${step}…`);
  await work({ ...folder, mirrors, onProgress, signal: new AbortController().signal }).finally(() =>
    fs.rm(folder.workDir, { recursive: true, force: true }),
  );
}

export function listReleases({ json }: { json?: boolean }): void {
  const { cacheDir = DEFAULT_CACHE_DIR } = runnerOptions();
  const rows = RELEASES.map((release) => {
    const { origin, executable = null } = findInstalled(cacheDir, release) ?? {};
    const place =
      origin === 'npm' ? 'from npm' : origin && formatBytes(unpackedBytes(releaseFolder(cacheDir, release)));
    const role = release === DEFAULT_RELEASE ? 'default' : release === RELEASES[0] ? 'latest' : '';
    const line = `${release.version}  ${role.padEnd(7)}  ${origin ? `installed, ${place}` : 'fetched on first use'}`;
    return {
      line,
      fields: { id: release.id, version: release.version, installed: origin !== undefined, executable },
    };
  });
  console.log(
    json
      ? JSON.stringify(
          rows.map(({ fields }) => fields),
          null,
          2,
        )
      : rows.map(({ line }) => line).join('\n'),
  );
}

export function addReleases(names: string[]): Promise<void> {
  const wanted = names.flatMap<string | Release>((name) => (isArchive(name) ? [name] : releasesNamed(name)));
  return inCacheFolder(async (options) => {
    for (const each of wanted) {
      if (typeof each !== 'string') await obtainRelease(each, options);
      const { version } = typeof each === 'string' ? await installArchive(each, options) : each;
      console.log(`Zig ${version} is installed.`);
    }
  });
}

export function removeReleases(names: string[]): Promise<void> {
  const releases = names.flatMap(releasesNamed);
  return inCacheFolder(async (options) => {
    const { cacheDir, toolchainDir } = options;
    for (const release of releases) {
      const { origin } = findInstalled(cacheDir, release) ?? {};
      await removeFolder(releaseFolder(cacheDir, release), options);
      if (origin === 'npm') {
        console.log(`Zig ${release.version} stays: it is part of zigpen's npm installation.`);
        continue;
      }
      // The launcher is built with one release but confines them all, and a server may be using it.
      const built = (await fs.readdir(toolchainDir)).filter(
        (name) => name.startsWith(`${release.version}-`) && !name.includes('-launcher-'),
      );
      for (const name of built) await removeFolder(path.join(toolchainDir, name), options);
      console.log(`Zig ${release.version} ${origin ? 'is removed' : 'was not installed'}.`);
    }
  });
}
