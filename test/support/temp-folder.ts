import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Vitest's global set-up. A shared browser is never closed, so a run's temporary files go in one folder. */
export default function useTempFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-'));
  process.env.TMPDIR = folder;
  return () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
