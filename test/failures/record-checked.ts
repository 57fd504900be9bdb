// node scripts/call.mjs test/failures/record-checked.ts record
import fs from 'node:fs';
import path from 'node:path';
import { runNative } from '../conformance/support/run-native.ts';
import { readProgram } from './planted.ts';

/** Rewrites checked.json with what the stock `zig test` says of each test. */
export function record(): void {
  const { tests } = runNative({ mode: 'test', files: { 'main.zig': readProgram('checked.zig') } });
  const verdicts = Object.fromEntries(tests.map(({ name, status, error }) => [name, error ?? status]));
  const file = path.join(import.meta.dirname, 'programs/checked.json');
  fs.writeFileSync(file, `${JSON.stringify(verdicts, null, 2)}\n`);
}
