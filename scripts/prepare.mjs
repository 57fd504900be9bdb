// Brings a checkout to a runnable state, skipping what is already done. With `--serving`, only as far as the server
// needs. It runs before any dependency is installed, so it may import only Node's own modules.
import './check-node.mjs';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { installAll, installForServing } from './install.mjs';
import { root, run, STDIO, step, succeeds } from './steps.mjs';

const BUILD_INPUTS = [
  'package-lock.json',
  'scripts',
  'client',
  'common',
  'releases',
  'server',
  'web',
  'zig-runtime',
  'examples',
];

/** How long a download may hold up the server, which would then make it again in the background. */
const DOWNLOAD_MS = 30_000;

const start = (script) => fork(path.join(root, script), { cwd: root, stdio: [...STDIO, 'ipc'] });

/** Calls `onServerBuilt` when only the page is left to build. */
const build = (onServerBuilt = () => {}) =>
  step('building', BUILD_INPUTS, 'dist/.built', () =>
    succeeds(start('scripts/build.mjs').once('message', onServerBuilt), 'node scripts/build.mjs'),
  );

async function prepareAll() {
  await installAll();
  await build();
  await step('building the package', BUILD_INPUTS, 'dist/.built-elements', () =>
    run('node scripts/build-elements.mjs'),
  );
}

async function prepareForServing() {
  const { libraries, zig } = installForServing();
  let latest, prepared, isDownloaded;
  function prepareLatest() {
    latest = start('dist/server/start/prepare-latest.js').once('message', () => (isDownloaded = true));
    prepared = once(latest, 'exit');
  }
  // Both end before a failure is reported, or one would still be writing when the next try begins.
  const outcomes = await Promise.allSettled([libraries.then(() => build(prepareLatest)), zig]);
  const failure = outcomes.find(({ status }) => status === 'rejected');
  if (failure) latest?.kill();
  setTimeout(() => isDownloaded || latest?.kill(), DOWNLOAD_MS).unref();
  await prepared;
  if (failure) throw failure.reason;
}

await (process.argv.includes('--serving') ? prepareForServing() : prepareAll()).catch(({ message }) => {
  console.error(`zigpen: ${message}`);
  process.exitCode = 1;
});
