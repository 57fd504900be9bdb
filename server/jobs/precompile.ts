import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiError } from '../../client/api-error.ts';
import type { Example } from '../../common/schema/comparison.ts';
import type { Program } from '../../common/schema/program.ts';
import { withValuesByDefault } from '../../common/schema/values.ts';
import type { Settings } from '../support/settings.ts';
import { examplesFor, usableReleases } from './gallery.ts';
import type { Service } from './service.ts';

const QUIET_MS = 250;
const RETRY_MS = 5000;

export interface PrecompileOptions {
  service: Service;
  examples: Example[];
  settings: Pick<Settings, 'zig'>;
  signal: AbortSignal;
}

/**
 * Fills the cache with what the page asks about each example, and then with what the API would.
 * It asks one thing at a time, and only while nobody else does.
 */
export async function precompile({ service, examples, settings, signal }: PrecompileOptions): Promise<void> {
  async function ask(kind: 'compile' | 'inspect', program: Program): Promise<void> {
    for (;;) {
      while (!service.isIdle()) await sleep(QUIET_MS, undefined, { signal });
      try {
        return void (await service.ask(kind, program, { client: 'gallery', priority: 'background', signal }));
      } catch (error) {
        // An API node may start before its workers.
        const { status, retryAfterMs } = error as ApiError;
        if (status !== 503 || !retryAfterMs) throw error;
        await sleep(RETRY_MS, undefined, { signal });
      }
    }
  }

  // This fetches the latest release, or finds that it is unavailable, before the gallery is placed on one.
  await ask('inspect', { source: '', zig: 'latest' });
  const programs = examplesFor(examples, usableReleases(service, settings)).flatMap(({ variants }) =>
    variants.map(({ name, ...program }) => program),
  );
  for (const program of programs) {
    await ask('compile', withValuesByDefault({ ...program, flow: program.flow ?? true }));
    await ask('inspect', program);
  }
  for (const program of programs) await ask('compile', { ...program, flow: false });
}
