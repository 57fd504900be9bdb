import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type LaunchOptions } from 'playwright-core';
import { onPath } from './on-path.ts';

const root = path.resolve(import.meta.dirname, '../..');
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--no-pings',
];

interface FoundBrowser {
  executablePath: string;
  env?: Record<string, string>;
}

/** The package's own unpacker adds its libraries only on AWS Lambda, and is not safe to run twice at once. */
function unpack(archives: string, target: string): void {
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const staging = fs.mkdtempSync(`${target}-`);
  const read = (name: string) => brotliDecompressSync(fs.readFileSync(path.join(archives, name)));
  fs.writeFileSync(path.join(staging, 'chromium'), read('chromium.br'), { mode: 0o755 });
  for (const name of ['al2023', 'fonts', 'swiftshader']) {
    execFileSync('tar', ['-x', '--no-same-owner', '-f', '-', '-C', staging], {
      input: read(`${name}.tar.br`),
    });
  }
  fs.writeFileSync(
    path.join(staging, 'fonts.conf'),
    `<fontconfig>
      <dir prefix="relative">fonts</dir>
      <dir>/usr/share/fonts</dir>
      <include ignore_missing="yes">/etc/fonts/conf.d</include>
      <cachedir prefix="xdg">fontconfig</cachedir>
    </fontconfig>`,
  );
  try {
    fs.renameSync(staging, target);
  } catch (error) {
    fs.rmSync(staging, { recursive: true });
    // Another test file got there first.
    if (!fs.existsSync(target)) throw error;
  }
}

function bundled(): FoundBrowser | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const source = path.join(root, 'node_modules/@sparticuz/chromium');
  const { version } = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8'));
  const folder = path.join(root, 'node_modules/.cache/zigpen', `browser-${version}`);
  if (!fs.existsSync(folder)) {
    console.log('zigpen: unpacking Chromium for the tests…');
    unpack(path.join(source, 'bin'), folder);
  }
  return {
    executablePath: path.join(folder, 'chromium'),
    env: { LD_LIBRARY_PATH: path.join(folder, 'lib'), FONTCONFIG_PATH: folder, XDG_CACHE_HOME: folder },
  };
}

function playwrightsOwn(): FoundBrowser {
  if (!fs.existsSync(chromium.executablePath())) {
    const manifest = createRequire(import.meta.url).resolve('playwright-core/package.json');
    const cli = path.join(path.dirname(manifest), 'cli.js');
    execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
  }
  return { executablePath: chromium.executablePath() };
}

/** `ZIGPEN_TEST_BROWSER` is the path of a Chromium to use, or `bundled` to skip those on PATH. */
function findBrowser(): FoundBrowser {
  const setting = process.env.ZIGPEN_TEST_BROWSER;
  if (setting && setting !== 'bundled') {
    if (!fs.existsSync(setting))
      throw new Error(`ZIGPEN_TEST_BROWSER names ${setting}, which does not exist.`);
    return { executablePath: setting };
  }
  const executablePath = setting ? undefined : onPath(...NAMES);
  return executablePath ? { executablePath } : (bundled() ?? playwrightsOwn());
}

export function launchOptions(): LaunchOptions {
  const { executablePath, env } = findBrowser();
  const args = [...QUIET, '--disable-gpu', '--disable-lcd-text', '--font-render-hinting=none'];
  return { executablePath, env: { ...process.env, ...env }, args };
}
