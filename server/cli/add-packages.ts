import fs from 'node:fs';
import path from 'node:path';
import { LIMITS, MIB } from '../../common/schema/limits.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { findRelease, RELEASES } from '../../releases/table.ts';
import { createFileSnippets } from '../backends/local/file-snippets.ts';
import { createLocalPackages } from '../backends/local/local-packages.ts';
import { Entries, tooLarge } from '../packages/entries.ts';
import { fetchPackage } from '../packages/fetch-package.ts';
import { makePackage } from '../packages/make-package.ts';
import { hashFor } from '../packages/package-hash.ts';
import type { PackageStore } from '../packages/package-store.ts';
import { PackageError, type Package } from '../packages/package.ts';
import { readArchive } from '../packages/read-archive.ts';
import { createLogger } from '../support/logger.ts';
import { packageHostsOf, readSettings, type Settings } from '../support/settings.ts';

/** A working copy has these, and no archive of it would. */
const NOT_PACKED = ['.git', '.zig-cache', 'zig-cache', 'zig-out', 'zig-pkg'];

function readFolder(dir: string, entries = new Entries(), prefix = ''): Entries {
  for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
    const [file, name] = [path.join(dir, entry.name), prefix + entry.name];
    if (NOT_PACKED.includes(entry.name)) continue;
    entries.reserve(entry.isFile() ? fs.statSync(file).size : 0);
    if (entry.isDirectory()) readFolder(file, entries, `${name}/`);
    else if (entry.isFile()) entries.add(name, fs.readFileSync(file));
    else if (entry.isSymbolicLink())
      entries.add(name, utf8Encode(fs.readlinkSync(file).split(path.sep).join('/')), true);
  }
  return entries;
}

async function readPackage(source: string, settings: Settings): Promise<Package> {
  if (/^[a-z+]+:\/\//.test(source))
    return fetchPackage(source, { hosts: packageHostsOf({ ...settings, host: 'localhost' }) });
  const stats = fs.statSync(source, { throwIfNoEntry: false });
  if (!stats) throw new PackageError('there is no such file or folder');
  if (stats.isDirectory()) return makePackage(readFolder(source));
  if (stats.size > LIMITS.unpackedPackageBytes) throw tooLarge();
  return makePackage(await readArchive(fs.readFileSync(source), new AbortController().signal));
}

async function openStore(settings: Settings): Promise<{ store: PackageStore; close(): void }> {
  if (!settings.redisUrl) {
    const snippets = createFileSnippets({
      dataDir: settings.dataDir,
      quotaBytes: settings.snippetQuotaMib * MIB,
    });
    return { store: createLocalPackages(settings, snippets), close() {} };
  }
  const { createRedisBackend } = await import('../backends/redis/create-redis-backend.ts');
  const backend = await createRedisBackend({
    url: settings.redisUrl,
    settings,
    logger: createLogger(settings),
  });
  return { store: backend.packages, close: () => void backend.close() };
}

/** `zigpen package add`. It prints each package's hash, for build.zig.zon. */
export async function addPackages(sources: string[], { zig = 'latest' }: { zig?: string }): Promise<void> {
  const release = zig === 'latest' ? RELEASES[0] : findRelease(zig);
  if (!release)
    throw new Error(`There is no release ${zig}. Give one of ${RELEASES.map(({ id }) => id).join(', ')}.`);
  const settings = readSettings(process.env);
  const { store, close } = await openStore(settings);
  try {
    for (const source of sources) {
      const found = await readPackage(source, settings).catch((error: unknown) => {
        throw error instanceof PackageError
          ? new Error(`${source} cannot be added, because ${error.message}.`)
          : error;
      });
      await store.keep(found);
      console.log(hashFor(release.id, found));
    }
  } finally {
    close();
  }
}
