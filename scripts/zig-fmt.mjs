// Runs `zig fmt`, with any flags given, on every Zig file of the project.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** A case that tests a keyword which npm's release can no longer parse. */
const OLDER_SYNTAX = /\/0\.13-[\w-]*usingnamespace/;

const zig = `node_modules/@zigc/${process.platform}-${process.arch}/bin/zig`;
const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.zig'])
  .toString()
  .split('\0')
  .filter((file) => fs.existsSync(file) && !OLDER_SYNTAX.test(file));

const { status } = spawnSync(zig, ['fmt', ...process.argv.slice(2), ...files], { stdio: 'inherit' });
process.exitCode = status ?? 1;
