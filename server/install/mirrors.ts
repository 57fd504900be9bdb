// Zig's community mirrors, used as its download page asks: in a random order, and trusted for nothing.
import { createWriteStream } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { withDeadline } from '../../common/async/deadline.ts';
import { KIB, MIB } from '../../common/schema/limits.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import type { Release } from '../../releases/table.ts';
import { atMost } from '../support/at-most.ts';
import { request } from '../support/http-request.ts';
import { checkSignature } from './minisign.ts';

const MIRROR_LIST = 'https://ziglang.org/download/community-mirrors.txt';
const MAX_ARCHIVE_BYTES = 256 * MIB;
const MAX_TEXT_BYTES = 64 * KIB;
const STALLED_MS = 20_000;

export interface MirrorOptions {
  /** Base URLs, or that of a list of them, which ends in .txt. Default: the Zig project's list. */
  mirrors?: string[] | undefined;
  /** Default: the Zig project's. */
  publicKey?: string;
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

export async function listMirrors(
  { mirrors = [MIRROR_LIST] }: MirrorOptions,
  signal: AbortSignal,
): Promise<string[]> {
  const lists = mirrors.map(async (url) =>
    url.endsWith('.txt') ? (await get(url, MAX_TEXT_BYTES, signal, text)).split(/\s+/) : [url],
  );
  const all = (await Promise.all(lists)).flat().filter((url) => URL.canParse(url));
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
