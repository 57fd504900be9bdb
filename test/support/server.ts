import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { createClient } from '../../client/index.ts';
import type { ServerOptions } from '../../server/support/settings.ts';
import { startServer } from '../../server/start/server.ts';

/** No background work, no rate limit, and limits that a busy test machine will not reach. */
export const TEST_OPTIONS = {
  port: 0,
  precompile: false,
  zigMirrors: ['none'],
  rateLimit: 0,
  queueWaitMs: 600_000,
  compileTimeoutMs: 110_000,
  allowUnconfined: true,
} satisfies ServerOptions;

export const makeTempDir = () => fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-test-'));

/** A real server on a free port. Closing it removes its data folder, unless that was given. */
export async function startTestServer(options: ServerOptions = {}) {
  const dataDir = options.dataDir ?? makeTempDir();
  const server = await startServer({ ...TEST_OPTIONS, dataDir, ...options });
  return {
    url: server.url,
    client: createClient({ server: server.url }),
    dataDir,
    async close() {
      await server.close();
      if (!options.dataDir) fs.rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;

/**
 * One server for a test file. Its fields are set once the tests start, so do not destructure it.
 *
 * @example
 * const server = useServer();
 * test('answers', async () => expect((await fetch(`${server.url}/healthz`)).status).toBe(200));
 */
export function useServer(options: ServerOptions = {}): TestServer {
  const server = {} as TestServer;
  beforeAll(async () => void Object.assign(server, await startTestServer(options)));
  afterAll(() => server.close?.());
  return server;
}
