// Steps of setting up a checkout, each skipped while its inputs have not changed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..');

export const BUILD_INPUTS = [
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

/** All on stderr, because `npm pack` runs these and its callers read stdout. */
export const STDIO = ['inherit', 2, 2];

function filesUnder(entry) {
  const full = path.join(root, entry);
  if (!fs.existsSync(full)) return [];
  if (!fs.statSync(full).isDirectory()) return [entry];
  return fs.readdirSync(full).flatMap((name) => filesUnder(path.join(entry, name)));
}

function digest(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder).sort()) {
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  return hash.digest('hex');
}

export async function succeeds(child, name) {
  const [status] = await once(child, 'exit');
  if (status !== 0) throw new Error(`\`${name}\` failed.`);
}

export const run = (command, cwd = root) =>
  succeeds(spawn(command, { cwd, shell: true, stdio: STDIO }), command);

/** Does `work` unless `stamp` shows that it was done on the same inputs, and `outcome` exists. Tells whether it did. */
export async function step(title, inputs, stamp, work, outcome = '') {
  const stampPath = path.join(root, stamp);
  const current = digest(inputs);
  const isStamped = fs.existsSync(stampPath) && fs.readFileSync(stampPath, 'utf8') === current;
  if (isStamped && fs.existsSync(path.join(root, outcome))) return false;
  console.error(`zigpen: ${title}…`);
  await work();
  fs.writeFileSync(stampPath, current);
  return true;
}
