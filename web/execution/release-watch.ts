import type { Client } from '../../client/index.ts';
import type { Meta } from '../../common/schema/replies.ts';
import { findRelease } from '../../releases/table.ts';

const POLL_MS = 700;
/** A release that is ready may still have to build something once, such as libc. */
const SLOW_MS = 2000;

export interface ReleaseWatch {
  /** Asks the server what it has. */
  refresh(): Promise<Meta>;
  /** What the server is doing to get the release that `zig` names, if anything. Call it while a request waits. */
  progress(zig: string | undefined, waitedMs: number): string | undefined;
}

/** A request for a release that the server must first download just waits, so the progress is polled beside it. */
export function createReleaseWatch(client: Client): ReleaseWatch {
  let meta: Meta | undefined;
  let nextPollAt = 0;

  async function refresh(): Promise<Meta> {
    nextPollAt = Infinity;
    return (meta = await client.meta().finally(() => (nextPollAt = performance.now() + POLL_MS)));
  }

  function progress(zig: string | undefined, waitedMs: number): string | undefined {
    const id = zig === 'latest' ? meta?.latest : findRelease(zig)?.id;
    const awaited = meta?.releases.filter(
      (release) => (zig === 'auto' || release.id === id) && (!release.ready || release.progress),
    );
    if ((awaited?.length !== 0 || waitedMs > SLOW_MS) && performance.now() >= nextPollAt)
      refresh().catch(() => {});
    const step = awaited?.find((release) => release.progress)?.progress;
    return step && `${step[0]!.toUpperCase()}${step.slice(1)}…`;
  }

  return { refresh, progress };
}
