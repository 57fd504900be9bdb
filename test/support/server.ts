import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { createClient } from '../../client/index.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import { createCompressor, type Compressor } from '../../server/http/compressor.ts';
import { openAppParts } from '../../server/start/open-backend.ts';
import { listen, startServer } from '../../server/start/server.ts';
import type { ServerOptions } from '../../server/support/settings.ts';
import { borrowEngine } from './engine.ts';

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

/** The options that never reach the engine. Any other gets the server an engine of its own. */
const SERVER_OPTIONS = [
  'port',
  'host',
  'dataDir',
  'redisUrl',
  'logLevel',
  'packageHosts',
  'packageCacheMib',
  'rateLimit',
  'trustedProxies',
  'corsOrigins',
  'concurrency',
  'queueSize',
  'queueWaitMs',
  'artifactCacheMib',
  'snippetQuotaMib',
];
export const needsOwnEngine = (options: ServerOptions) =>
  Object.keys(options).some((name) => !SERVER_OPTIONS.includes(name));

const quickly = createCompressor();
const compressed = new Map<string, ReturnType<Compressor['compress']>>();
/** Asks for each content once. A second request would start Brotli at its best, which takes a second for 500 KB. */
const compressor: Compressor = {
  compress(id, bytes, encoding) {
    const key = `${encoding} ${id}`;
    if (!compressed.has(key)) compressed.set(key, quickly.compress(id, bytes, encoding));
    return compressed.get(key)!;
  },
};

/** It has its own caches, queue, limits and metrics. Closing it ends its jobs, as closing an engine would. */
async function startOnSharedEngine(options: ServerOptions) {
  const parts = await openAppParts(options, borrowEngine);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const { workers } = parts.backend;
  const { perform } = workers;
  workers.perform = (job, call) =>
    withDeadline(Infinity, [call.signal, closing.signal], (signal) => perform(job, { ...call, signal }));
  const server = await listen({ ...parts, compressor });
  return { url: server.url, close: () => server.close().finally(() => closing.abort()) };
}

/** A real server on a free port. Closing it removes its data folder, unless that was given. */
export async function startTestServer(options: ServerOptions = {}) {
  const dataDir = options.dataDir ?? makeTempDir();
  const start = options.redisUrl || needsOwnEngine(options) ? startServer : startOnSharedEngine;
  const server = await start({ ...TEST_OPTIONS, dataDir, ...options });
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
