// Zig's community mirrors, used as its download page asks: in a random order, and trusted for nothing.
import { createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { withDeadline } from '../../common/async/deadline.ts';
import { KIB, MIB } from '../../common/schema/limits.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import type { Release } from '../../releases/table.ts';
import { atMost } from '../support/at-most.ts';
import { sha256 } from '../support/content-hash.ts';
import { request } from '../support/http-request.ts';
import { ZIG_MIRROR_LIST, type MirrorList } from './mirror-list.ts';
import { checkSignature } from './minisign.ts';

const MAX_ARCHIVE_BYTES = 256 * MIB;
const MAX_TEXT_BYTES = 64 * KIB;
const STALLED_MS = 20_000;

export interface MirrorOptions {
  /** Base URLs, or that of a list of them, which ends in .txt. Default: the Zig project's list. */
  mirrors?: string[] | undefined;
  /** Default: the Zig project's. */
  publicKey?: string;
  /** Default: the Zig project's. */
  builtInList?: MirrorList;
}

export function archiveNameOf({ id, version }: Release): string {
  const arch = { x64: 'x86_64', arm64: 'aarch64' }[process.arch as string] ?? process.arch;
  const os = { darwin: 'macos', win32: 'windows' }[process.platform as string] ?? process.platform;
  return `${descriptorOf(id).archiveName(arch, os)}-${version}.${os === 'windows' ? 'zip' : 'tar.xz'}`;
}

/** Gives the body to `consume`. Throws if it is too large, or stops coming. */
async function get<Value>(
  url: string,
  maxBytes: number,
  signal: AbortSignal,
  consume: (body: AsyncIterable<Uint8Array>) => Promise<Value>,
): Promise<Value> {
  const stalled = new AbortController();
  const timer = setTimeout(() => stalled.abort(new Error('it stopped answering')), STALLED_MS);
  async function* watched(content: AsyncIterable<Buffer>): AsyncGenerator<Uint8Array> {
    for await (const chunk of atMost(content, maxBytes, () => new Error('its reply is too large'))) {
      timer.refresh();
      yield chunk;
    }
  }
  return withDeadline(Infinity, [signal, stalled.signal], (either) =>
    request(new URL(url), { signal: either }, (content) => consume(watched(content))),
  ).finally(() => clearTimeout(timer));
}

type ListOptions = MirrorOptions & { cacheDir: string; signal: AbortSignal };

const urlsIn = (list: string): string[] =>
  list.split(/\s+/).filter((url) => /^https?:/.test(url) && URL.canParse(url));

/** When a list cannot be read, its last copy is used, or else the built-in one. */
async function readList(
  url: string,
  { cacheDir, signal, builtInList = ZIG_MIRROR_LIST }: ListOptions,
  onFailure: (error: unknown) => void,
): Promise<string[]> {
  const copy = path.join(cacheDir, `mirrors-v1-${sha256(url).slice(0, 16)}.txt`);
  try {
    const mirrors = urlsIn(await get(url, MAX_TEXT_BYTES, signal, text));
    if (mirrors.length === 0) throw new Error('it names no mirror');
    await fs.writeFile(copy, mirrors.join('\n')).catch(() => {});
    return mirrors;
  } catch (error) {
    onFailure(error);
    const copied = urlsIn(await fs.readFile(copy, 'utf8').catch(() => ''));
    return copied.length === 0 && url === builtInList.url ? builtInList.mirrors : copied;
  }
}

export async function listMirrors(
  options: ListOptions,
  onFailure: (error: unknown) => void,
): Promise<string[]> {
  const { builtInList = ZIG_MIRROR_LIST, mirrors = [builtInList.url] } = options;
  const lists = mirrors.map((url) =>
    url.endsWith('.txt') ? readList(url, options, onFailure) : urlsIn(url),
  );
  const all = [...new Set((await Promise.all(lists)).flat())];
  return all
    .map((url) => ({ url, order: Math.random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ url }) => url);
}

/** Downloads a release's archive into `dir`, and checks its signature. */
export async function downloadArchive(
  mirror: string,
  release: Release,
  dir: string,
  { publicKey, signal }: MirrorOptions & { signal: AbortSignal },
): Promise<string> {
  const name = archiveNameOf(release);
  const urlOf = (file: string): string => `${mirror.replace(/\/$/, '')}/${file}?source=zigpen`;
  const archive = path.join(dir, name);
  const signature = await get(urlOf(`${name}.minisig`), MAX_TEXT_BYTES, signal, text);
  await get(urlOf(name), MAX_ARCHIVE_BYTES, signal, (body) => pipeline(body, createWriteStream(archive)));
  await checkSignature(archive, signature, publicKey);
  return archive;
}
