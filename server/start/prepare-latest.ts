// Fetches and prepares the release that the playground opens on. A first `npm start` runs this while npm is still
// installing the default release, without which there can be no engine.
import fs from 'node:fs/promises';
import { MIB } from '../../common/schema/limits.ts';
import { DEFAULT_RELEASE, RELEASES } from '../../releases/table.ts';
import { plainCompilation } from '../engine/compiler/compilation.ts';
import { ReleaseSlot } from '../engine/compiler/release-slot.ts';
import { openCacheFolder } from '../engine/toolchain/cache-folder.ts';
import { usualKind } from '../jobs/prepare-releases.ts';
import { readSettings, resolveSettings } from '../support/settings.ts';

/** A download that shows no progress for this long is left to the server, which need not wait for it. */
const STALLED_MS = 30_000;

async function prepareLatest(): Promise<void> {
  const settings = resolveSettings(readSettings(process.env));
  const release = RELEASES.find(({ id }) => settings.zig.includes(id))!;
  if (release === DEFAULT_RELEASE || !settings.precompile || settings.redisUrl) return;
  const stopped = new AbortController();
  const stalled = setTimeout(() => stopped.abort(), STALLED_MS).unref();
  const folder = await openCacheFolder(settings.cacheDir);
  const parts = {
    ...folder,
    // Only our own sources are compiled.
    launcher: undefined,
    startsAhead: false,
    compileTimeoutMs: settings.compileTimeoutMs,
    buildTimeoutMs: settings.compileTimeoutMs,
    memoryBytes: settings.compileMemoryMib * MIB,
    signal: stopped.signal,
  };
  function onProgress(step: string): void {
    console.error(`zigpen: ${step}…`);
    if (!step.startsWith('downloading')) clearTimeout(stalled);
    else if (step.endsWith('so far')) stalled.refresh();
  }
  try {
    const compiler = await new ReleaseSlot(release, parts, {
      mirrors: settings.zigMirrors,
      onProgress,
    }).open();
    await compiler.prepare(plainCompilation(new Map(), usualKind(release.id)));
  } finally {
    await fs.rm(folder.workDir, { recursive: true, force: true, maxRetries: 3 });
  }
}

// The server meets the same failure, and reports it.
await prepareLatest().catch(() => {});
