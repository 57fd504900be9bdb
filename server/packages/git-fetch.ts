// A shallow fetch of one commit, over version 2 of Git's HTTP protocol; see gitprotocol-v2(5).
import { unescape } from 'node:querystring';
import { quote } from '../../common/schema/rules.ts';
import { download, type DownloadOptions } from './download.ts';
import type { Entries } from './entries.ts';
import { readCommit } from './git-pack.ts';
import { PackageError } from './package.ts';

const COMMIT_ID = /^[\da-f]{40}$/;
const [FLUSH, DELIMITER] = ['0000', '0001'];
const [PACK_BAND, ERROR_BAND] = [1, 3];
const HEADERS = { 'git-protocol': 'version=2', 'user-agent': 'git/zigpen' };

const packet = (line: string): string =>
  `${(Buffer.byteLength(line) + 5).toString(16).padStart(4, '0')}${line}\n`;

function packetsOf(body: Buffer): Buffer[] {
  const packets: Buffer[] = [];
  for (let at = 0; at < body.length;) {
    const length = parseInt(body.toString('latin1', at, at + 4), 16);
    if (!(length >= 0)) throw new PackageError('it is not a Git repository');
    if (length > 4) packets.push(body.subarray(at + 4, at + length));
    at += Math.max(4, length);
  }
  const failure = packets.find((each) => each[0] === ERROR_BAND || each.toString('latin1', 0, 4) === 'ERR ');
  if (failure)
    throw new PackageError(
      `its repository answered ${quote(
        failure
          .toString()
          .replace(/^ERR |^./, '')
          .trim(),
      )}`,
    );
  return packets;
}

type Command = (name: string, args: string[]) => Promise<Buffer[]>;

async function connect(repository: URL, options: DownloadOptions): Promise<Command> {
  const refs = new URL(
    `${repository.pathname.replace(/\/$/, '')}/info/refs?service=git-upload-pack`,
    repository,
  );
  // A repository that has moved redirects this request only.
  const { url, body } = await download(refs, options, { headers: HEADERS });
  if (!packetsOf(body).some((line) => line.toString().trim() === 'version 2'))
    throw new PackageError("its host does not speak version 2 of Git's protocol");
  return async (name, args) => {
    const reply = await download(new URL('../git-upload-pack', url), options, {
      method: 'POST',
      headers: { ...HEADERS, 'content-type': 'application/x-git-upload-pack-request' },
      body: packet(`command=${name}`) + DELIMITER + args.map(packet).join('') + FLUSH,
    });
    return packetsOf(reply.body);
  };
}

async function resolveRef(command: Command, ref: string): Promise<string> {
  if (COMMIT_ID.test(ref)) return ref;
  if (ref.length > 255) throw new PackageError('the name after its "#" is too long');
  const names = [ref, `refs/heads/${ref}`, `refs/tags/${ref}`];
  const lines = await command('ls-refs', ['peel', ...names.map((name) => `ref-prefix ${name}`)]);
  const [id, , peeled] =
    lines.map((line) => line.toString().trim().split(' ')).find(([, name]) => names.includes(name!)) ?? [];
  const commit = peeled?.replace('peeled:', '') ?? id;
  if (commit && COMMIT_ID.test(commit)) return commit;
  throw new PackageError(
    `its repository has no branch or tag ${quote(ref)}, and a commit needs all 40 digits`,
  );
}

export const refOf = ({ hash }: URL): string => unescape(hash.slice(1));

/** The URL's fragment is a commit, a branch or a tag. Without one, it is HEAD. */
export async function fetchRepository(
  url: URL,
  options: DownloadOptions,
): Promise<{ entries: Entries; commit: string }> {
  const command = await connect(url, options);
  const commit = await resolveRef(command, refOf(url) || 'HEAD');
  const packets = await command('fetch', ['ofs-delta', 'no-progress', 'deepen 1', `want ${commit}`, 'done']);
  const pack = Buffer.concat(packets.filter((each) => each[0] === PACK_BAND).map((each) => each.subarray(1)));
  return { entries: await readCommit(pack, commit, options.signal), commit };
}
