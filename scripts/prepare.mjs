// Brings a checkout to a runnable state, skipping what is already done. With `--serving`, only as far as the server
// needs; with `--types`, also the package's declarations. It runs before any dependency is installed, so it may
// import only Node's own modules.
import './check-node.mjs';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { installAll, installForServing } from './install.mjs';
import { BUILD_INPUTS, root, run, STDIO, step, succeeds } from './steps.mjs';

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
  if (!process.argv.includes('--types')) return;
  // npm prepares a package from Git twice.
  const projects = ['tsconfig.types.json', 'web/tsconfig.types.json'];
  await step('writing the types', [...BUILD_INPUTS, ...projects], 'dist/.built-types', () =>
    Promise.all(projects.map((project) => run(`tsc -p ${project}`))),
  );
}

async function prepareForServing() {
  const { libraries, zig } = installForServing();
  let prepared;
  // Only after an install, or a machine with no network would wait for the download after each change.
  const prepareLatest = () => (prepared = once(start('dist/server/start/prepare-latest.js'), 'exit'));
  const built = libraries.then((wereInstalled) => build(wereInstalled ? prepareLatest : undefined));
  // All end before a failure is reported, or one would still be writing when the next try begins.
  const failure = (await Promise.allSettled([built, zig])).find(({ status }) => status === 'rejected');
  await prepared;
  if (failure) throw failure.reason;
}

await (process.argv.includes('--serving') ? prepareForServing() : prepareAll()).catch(({ message }) => {
  console.error(`zigpen: ${message}`);
  process.exitCode = 1;
});
