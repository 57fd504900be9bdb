import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onPath } from './on-path.ts';

const CACHE_DIR = path.resolve(import.meta.dirname, '../../node_modules/.cache/zigpen');

/** Unpacks the distribution's packages into a folder of ours. apt keeps its state there too, so it needs no root. */
function unpackFromApt(packages: string[], into: string): void {
  console.log(`zigpen: fetching ${packages[0]} for the tests…`);
  fs.mkdirSync(path.dirname(into), { recursive: true });
  const work = fs.mkdtempSync(`${into}-`);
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
    apt('install', '--download-only', '--reinstall', '--no-install-recommends', ...packages);
    const root = path.join(work, 'root');
    for (const name of fs.readdirSync(archives).filter((file) => file.endsWith('.deb'))) {
      execFileSync('dpkg-deb', ['--extract', path.join(archives, name), root]);
    }
    fs.renameSync(root, into);
  } catch (error) {
    // Another test file may have got there first.
    if (!fs.existsSync(into)) throw error;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

const TOOLS = {
  redis: { commands: ['redis-server', 'valkey-server'], packages: ['redis-server', 'redis-tools'] },
  nginx: { commands: ['nginx'], packages: ['nginx'] },
  genhtml: { commands: ['genhtml'], packages: ['lcov'] },
  caddy: { commands: ['caddy'], packages: ['caddy'] },
};

/** A tool that tests need: the one on PATH, or else the distribution's, fetched on first use. */
export function findTool(name: keyof typeof TOOLS): { command: string; env?: Record<string, string> } {
  const { commands, packages } = TOOLS[name];
  const installed = onPath(...commands);
  if (installed) return { command: installed };
  const folder = path.join(CACHE_DIR, name);
  if (!fs.existsSync(folder)) {
    if (!onPath('apt-get'))
      throw new Error(`These tests need ${commands[0]} on PATH. On macOS: brew install ${name}`);
    unpackFromApt(packages, folder);
  }
  const libraries = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.so\.\d/.test(file))
    .map((file) => path.join(folder, path.dirname(file)));
  return {
    command: ['usr/bin', 'usr/sbin'].map((bin) => path.join(folder, bin, commands[0]!)).find(fs.existsSync)!,
    env: { LD_LIBRARY_PATH: [...new Set(libraries)].join(':') },
  };
}
