// Installs dependencies. It runs before any is installed, so it may import only Node's own modules.
import fs from 'node:fs';
import path from 'node:path';
import { root, run, step } from './steps.mjs';

/** What neither the server nor the build of the page uses. */
const FOR_DEVELOPMENT =
  /^(?:@(?:antonz|custom-elements-manifest|eslint|sparticuz|types)\/.*|axe-core|binaryen|eslint|fast-check|globals|playwright-core|prettier|typescript|typescript-eslint|vitest)$/;
const isZig = (name) => name.startsWith('@zigc/');
export const isLibrary = (name) => !isZig(name) && !FOR_DEVELOPMENT.test(name);

// The last flags undo those that an outer `npm install --global` or `npm pack --dry-run` passes down.
const NPM_INSTALL =
  'npm install --no-save --include=dev --include=optional --ignore-scripts --prefer-offline --no-audit --no-fund --no-global --no-dry-run';

const INPUTS = ['package-lock.json'];
// Zig's binary is an optional package, so npm succeeds even when its download fails. Then the next start
// tries again, and this one fetches Zig as it does the other releases.
const ZIG_BINARY = `node_modules/@zigc/${process.platform}-${process.arch}`;

export const installAll = () =>
  step(
    'installing dependencies, Zig among them',
    INPUTS,
    'node_modules/.zigpen-installed',
    () => run(NPM_INSTALL),
    ZIG_BINARY,
  );

const remove = (entry) => fs.rmSync(entry, { recursive: true, force: true, maxRetries: 5 });

/** On Windows a virus scanner holds new files open, and their folder cannot be renamed meanwhile. */
const move = (from, to) =>
  fs.promises.rename(from, to).catch(() => fs.promises.cp(from, to, { recursive: true }));

/** npm cannot install a part of a project, so this installs a smaller one with the same lock file, and takes its packages. */
async function installOnly(part, isWanted) {
  const modules = path.join(root, 'node_modules');
  const project = path.join(modules, `.installing-${part}`);
  const installed = path.join(project, 'node_modules');
  // An interrupted install leaves it behind.
  remove(project);
  fs.mkdirSync(installed, { recursive: true });
  const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const wanted = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }).filter(([name]) =>
    isWanted(name),
  );
  fs.writeFileSync(
    path.join(project, 'package.json'),
    JSON.stringify({ dependencies: Object.fromEntries(wanted) }),
  );
  for (const file of ['package-lock.json', '.npmrc'].filter((name) => fs.existsSync(path.join(root, name))))
    fs.copyFileSync(path.join(root, file), path.join(project, file));
  try {
    await run(NPM_INSTALL, project);
    for (const name of fs.readdirSync(installed).filter((each) => !each.startsWith('.'))) {
      remove(path.join(modules, name));
      await move(path.join(installed, name), path.join(modules, name));
    }
  } finally {
    remove(project);
  }
}

/**
 * Starts two installs. Zig's 20,000 files take longer than all the rest, which is enough to build with.
 * A checkout that has the development tools keeps them, and up to date.
 */
export function installForServing() {
  if (fs.existsSync(path.join(root, 'node_modules/vitest'))) return { libraries: installAll() };
  return {
    libraries: step('installing dependencies', INPUTS, 'node_modules/.zigpen-libraries', () =>
      installOnly('libraries', isLibrary),
    ),
    zig: step(
      'installing Zig',
      INPUTS,
      'node_modules/.zigpen-zig',
      () => installOnly('zig', isZig),
      ZIG_BINARY,
    ),
  };
}
