import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { withDeadline } from '../../common/async/deadline.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import type { Release } from '../../releases/table.ts';
import { digestOf } from './minisign.ts';

const PIP_COMMANDS = [
  ['pip3'],
  ['pip'],
  ['python3', '-m', 'pip'],
  ['python', '-m', 'pip'],
  ['py', '-m', 'pip'],
];
/** Only a wheel, so that pip runs none of what it fetches; and few retries, since the mirrors come next. */
const FLAGS = [
  '--no-deps',
  '--only-binary=:all:',
  '--no-cache-dir',
  '--no-input',
  '--disable-pip-version-check',
  '--retries=1',
];

/** Whether the file is one of the pinned wheels of one of `releases`. */
export async function isPinnedWheel(file: string, releases: readonly Release[]): Promise<boolean> {
  const hash = (await digestOf(file, 'sha256')).toString('hex');
  return releases.some(({ id }) => descriptorOf(id).wheelHashes.includes(hash));
}

/** Downloads a release's `ziglang` wheel into the empty folder `dir`, from the index that pip is set up with. */
export async function downloadWheel(release: Release, dir: string, signal: AbortSignal): Promise<string> {
  // With its temporary files in `dir`, the download shows as progress and leaves nothing elsewhere.
  const options = { cwd: dir, env: { ...process.env, TMPDIR: dir } };
  // Each gets a signal of its own, because Node never removes its listener for a command that does not exist.
  const run = ([command, ...first]: string[], args: string[]): Promise<unknown> =>
    withDeadline(Infinity, [signal], (own) =>
      promisify(execFile)(command!, [...first, ...args], { ...options, signal: own }),
    );
  for (const pip of PIP_COMMANDS) {
    if (!(await run(pip, ['--version']).catch(() => false))) continue;
    await run(pip, ['download', ...FLAGS, `ziglang==${release.version}`]).catch(
      (cause: { stderr?: string }) => {
        // Its other lines may quote the index's address, with a password in it.
        const reason = /No space left on device|No matching distribution found.*/.exec(
          cause.stderr ?? '',
        )?.[0];
        throw new Error(reason ?? 'the download failed', { cause });
      },
    );
    const name = (await fs.readdir(dir)).find((each) => each.endsWith('.whl'));
    if (name && (await isPinnedWheel(path.join(dir, name), [release]))) return path.join(dir, name);
    throw new Error('the wheel does not have the pinned hash');
  }
  throw new Error('it is not installed');
}
