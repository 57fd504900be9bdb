import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onPath } from './on-path.ts';

const FOLDER = path.resolve(import.meta.dirname, '../../node_modules/.cache/zigpen/redis');

/** Unpacks the distribution's Redis into a folder of ours. apt keeps its state there too, so it needs no root. */
function unpackFromApt(): void {
  console.log('zigpen: fetching redis-server for the tests…');
  fs.mkdirSync(path.dirname(FOLDER), { recursive: true });
  const work = fs.mkdtempSync(`${FOLDER}-`);
  try {
    const archives = path.join(work, 'cache/archives');
    for (const folder of [path.join(work, 'lists'), archives])
      fs.mkdirSync(`${folder}/partial`, { recursive: true });
    const config = path.join(work, 'apt.conf');
    fs.writeFileSync(
      config,
      [
        `Dir::State::Lists "${work}/lists";`,
        `Dir::Cache "${work}/cache";`,
        `Dir::Cache::archives "${archives}";`,
        'Debug::NoLocking "true";',
        // The system's hooks are about the system's lists.
        '#clear APT::Update::Post-Invoke;',
        '#clear APT::Update::Post-Invoke-Success;',
        '',
      ].join('\n'),
    );
    const apt = (...args: string[]) =>
      execFileSync('apt-get', ['-c', config, '-qq', ...args], { stdio: 'pipe' });
    apt('update');
    apt(
      'install',
      '--download-only',
      '--reinstall',
      '--no-install-recommends',
      'redis-server',
      'redis-tools',
    );
    const root = path.join(work, 'root');
    for (const name of fs.readdirSync(archives).filter((file) => file.endsWith('.deb'))) {
      execFileSync('dpkg-deb', ['--extract', path.join(archives, name), root]);
    }
    fs.renameSync(root, FOLDER);
  } catch (error) {
    // Another test file may have got there first.
    if (!fs.existsSync(FOLDER)) throw error;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

export function findRedis(): { command: string; env?: Record<string, string> } {
  const installed = onPath('redis-server', 'valkey-server');
  if (installed) return { command: installed };
  if (!fs.existsSync(FOLDER)) {
    if (!onPath('apt-get'))
      throw new Error('These tests need redis-server on PATH. On macOS: brew install redis');
    unpackFromApt();
  }
  const libraries = fs
    .readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.so\.\d/.test(file))
    .map((file) => path.join(FOLDER, path.dirname(file)));
  return {
    command: path.join(FOLDER, 'usr/bin/redis-server'),
    env: { LD_LIBRARY_PATH: [...new Set(libraries)].join(':') },
  };
}
