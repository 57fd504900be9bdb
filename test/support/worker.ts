import { onTestFinished } from 'vitest';
import { startWorker, startWorkerOn } from '../../server/start/worker.ts';
import { resolveSettings, type ServerOptions } from '../../server/support/settings.ts';
import { folderWith } from './cli.ts';
import { borrowEngine } from './engine.ts';
import { needsOwnEngine, TEST_OPTIONS } from './server.ts';

/** A worker of a fleet, in this process, until the test ends. One that is to be killed needs `startDaemon`. */
export async function startTestWorker(options: ServerOptions & { redisUrl: string }): Promise<void> {
  const all = { ...TEST_OPTIONS, dataDir: folderWith(), ...options };
  const worker = needsOwnEngine(options)
    ? await startWorker(all)
    : await startWorkerOn(await borrowEngine(), options.redisUrl, resolveSettings(all));
  onTestFinished(worker.close);
}
