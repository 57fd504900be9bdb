// A release is unpacked elsewhere and renamed into place, so that it is there whole or not at all.
import { execFile } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { MIB } from '../../common/schema/limits.ts';
import { findRelease, RELEASES, type Release } from '../../releases/table.ts';
import { REMOVE_ALL, renameWhenFree } from '../support/busy-files.ts';
import {
  EXECUTABLE,
  findInstalled,
  isWhole,
  releaseFolder,
  SIZE_FILE,
  unpackedBytes,
  wasRecentlyWhole,
} from './installed.ts';
import { checkSignature } from './minisign.ts';
import { downloadArchive, listMirrors, type MirrorOptions } from './mirrors.ts';
import { downloadWheel, isPinnedWheel } from './pip.ts';

export interface InstallOptions extends MirrorOptions {
  cacheDir: string;
  /** On the same file system. What a killed process leaves there is cleared by the next. */
  workDir: string;
  signal: AbortSignal;
  onProgress(step: string): void;
  isOneShot?: boolean | undefined;
}

const PROGRESS_STEP_BYTES = 20 * MIB;

/** Loaded when first needed, since the archive libraries would add a tenth of a second to every start. */
const unpack = async (archive: string, out: string, signal: AbortSignal): Promise<void> =>
  (await import('./unpack.ts')).unpack(archive, out, signal);

const isDiskFull = (error: unknown): boolean => /ENOSPC|EDQUOT|EFBIG|No space left/.test(String(error));

const reasonOf = (error: unknown): string =>
  isDiskFull(error) ? 'the disk of the cache folder is full' : (error as Error).message;

/** Not the sum, since pip copies its download. */
const largestFile = (dir: string): number =>
  Math.max(
    0,
    ...readdirSync(dir, { recursive: true, encoding: 'utf8' }).map(
      (name) => statSync(path.join(dir, name)).size,
    ),
  );

async function inScratch<Value>(
  { workDir }: InstallOptions,
  work: (dir: string) => Promise<Value>,
): Promise<Value> {
  const dir = await fs.mkdtemp(path.join(workDir, 'install-'));
  return work(dir).finally(() => fs.rm(dir, REMOVE_ALL));
}

/** Renamed away first, so that an interrupted removal leaves no half of it. */
export const removeFolder = (folder: string, options: InstallOptions): Promise<void> =>
  inScratch(options, (dir) =>
    renameWhenFree(folder, path.join(dir, 'old')).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    }),
  );

async function moveIntoPlace(unpacked: string, release: Release, options: InstallOptions): Promise<void> {
  const folder = releaseFolder(options.cacheDir, release);
  await fs.writeFile(path.join(unpacked, SIZE_FILE), String(unpackedBytes(unpacked)));
  await fs.mkdir(path.dirname(folder), { recursive: true });
  const move = (): Promise<void> => renameWhenFree(unpacked, folder);
  // If the place is taken, either another process was quicker or what is there is damaged.
  await move().catch(async () => isWhole(folder) || removeFolder(folder, options).then(move));
}

function installFrom(
  download: (dir: string) => Promise<string>,
  release: Release,
  options: InstallOptions,
): Promise<void> {
  return inScratch(options, async (dir) => {
    const step = `downloading Zig ${release.version}`;
    let told = 0;
    options.onProgress(step);
    const watch = setInterval(() => {
      try {
        const size = Math.floor(largestFile(dir) / PROGRESS_STEP_BYTES) * PROGRESS_STEP_BYTES;
        if (size > told) options.onProgress(`${step}: ${size / MIB} MiB so far`);
        told = Math.max(told, size);
      } catch {
        // pip has just moved a file.
      }
    }, 500);
    const archive = await download(dir).finally(() => clearInterval(watch));
    options.onProgress(`unpacking Zig ${release.version}`);
    await unpack(archive, path.join(dir, 'zig'), options.signal);
    await moveIntoPlace(path.join(dir, 'zig'), release, options);
  });
}

/** Fetches a release unless this machine has it whole: by pip, and failing that from a mirror. */
export async function obtainRelease(release: Release, options: InstallOptions): Promise<void> {
  const { cacheDir, signal } = options;
  const origin = findInstalled(cacheDir, release)?.origin;
  const check = options.isOneShot && origin ? wasRecentlyWhole : isWhole;
  if (origin === 'npm' || check(releaseFolder(cacheDir, release))) return;

  const failures: string[] = [];
  const giveUp = (): never => {
    throw new Error(
      `Zig ${release.version} could not be fetched (${failures.join('; ')}). \`zigpen zig add ARCHIVE\` installs it from a file.`,
    );
  };
  const noteFailure =
    (source: string) =>
    (error: unknown): undefined => {
      signal.throwIfAborted();
      failures.push(`${source}: ${reasonOf(error)}`);
      return isDiskFull(error) ? giveUp() : undefined;
    };
  const succeeds = (source: string, download: (dir: string) => Promise<string>): Promise<true | undefined> =>
    installFrom(download, release, options).then(() => true, noteFailure(source));

  if (await succeeds('pip', (dir) => downloadWheel(release, dir, signal))) return;
  for (const mirror of await listMirrors(options, noteFailure('the list of mirrors'))) {
    if (await succeeds(new URL(mirror).host, (dir) => downloadArchive(mirror, release, dir, options))) return;
  }
  giveUp();
}

const failWith = (reason: string) => (): never => {
  throw new Error(reason);
};

/** The operator's own file is trusted, unless it is a wheel, or has its signature beside it, and fails that check. */
export function installArchive(archive: string, options: InstallOptions): Promise<Release> {
  return inScratch(options, async (dir) => {
    if (!/\.(?:whl|zip|tar\.xz)$/.test(archive)) throw new Error('it is not a .tar.xz, .zip or .whl file');
    await fs.access(archive).catch(failWith('there is no such file'));
    const signature = await fs.readFile(`${archive}.minisig`, 'utf8').catch(() => undefined);
    if (signature !== undefined) await checkSignature(archive, signature, options.publicKey);
    if (archive.endsWith('.whl') && !(await isPinnedWheel(archive, RELEASES)))
      throw new Error('it has none of the pinned hashes');
    options.onProgress(`unpacking ${path.basename(archive)}`);
    const unpacked = path.join(dir, 'zig');
    await unpack(archive, unpacked, options.signal);
    const { stdout } = await promisify(execFile)(path.join(unpacked, EXECUTABLE), ['version']).catch(
      failWith('its Zig does not run on this machine'),
    );
    const release = findRelease(stdout.trim());
    if (!release)
      throw new Error(
        `it is Zig ${stdout.trim()}, and zigpen runs ${RELEASES.map(({ version }) => version).join(', ')}`,
      );
    await moveIntoPlace(unpacked, release, options);
    return release;
  }).catch((cause: unknown) => {
    throw new Error(`Cannot install ${archive}: ${reasonOf(cause)}.`, { cause });
  });
}
