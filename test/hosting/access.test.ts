import { describe, expect, onTestFinished, test } from 'vitest';
import { createLocalBackend } from '../../server/backends/local/create-local-backend.ts';
import { listen } from '../../server/start/server.ts';
import { createLogger } from '../../server/support/logger.ts';
import { resolveSettings, type ServerOptions } from '../../server/support/settings.ts';
import { folderWith } from '../support/cli.ts';
import { useEngine } from '../support/engine.ts';
import { postJson, problemDetail, rawGet } from '../support/http.ts';
import { TEST_OPTIONS } from '../support/server.ts';

const shared = useEngine();

/** A server on the real engine, which is said to be confined or not whatever this machine can do. */
async function serve(confined: boolean, options: ServerOptions = {}) {
  const settings = resolveSettings({
    ...TEST_OPTIONS,
    dataDir: folderWith(),
    allowUnconfined: false,
    ...options,
  });
  const engine = {
    ...shared.engine,
    confinement: { confined, detail: 'as the test says' },
    close: async () => {},
  };
  const server = await listen({
    settings,
    backend: createLocalBackend({ engine, settings }),
    logger: createLogger(settings),
  });
  onTestFinished(server.close);
  const format = (headers: object = {}) =>
    postJson(`${server.url}/api/v1/format`, { source: '' }, { headers });
  return { url: server.url, format };
}

const OTHER = 'http://localhost:1';

describe('an unconfined server', () => {
  test('works for its own user, and says that it is unconfined', async () => {
    const { url, format } = await serve(false);
    expect([(await format()).status, (await format({ origin: url })).status]).toEqual([200, 200]);
    const { body } = await rawGet(url, '/api/v1/meta', { host: 'localhost:3000' });
    expect(JSON.parse(`${body}`).confinement).toEqual({ confined: false, detail: 'as the test says' });
  });

  test('refuses a public address', async () => {
    await expect(serve(false, { host: '0.0.0.0' })).rejects.toThrow(
      /Refusing to listen.*ZIGPEN_ALLOW_UNCONFINED=1/,
    );
  });

  test('refuses other origins, other host names and forwarded requests', async () => {
    const { url, format } = await serve(false);
    for (const headers of [{ origin: OTHER }, { origin: 'null' }, { 'x-forwarded-for': '127.0.1.1' }]) {
      expect(await problemDetail(format(headers), 403)).toContain('ZIGPEN_ALLOW_UNCONFINED=1');
    }
    const rebound = await rawGet(url, '/api/v1/meta', { host: '127.0.0.1.example' });
    expect([rebound.status, rebound.headers['access-control-allow-origin']]).toEqual([403, undefined]);
  });

  test('serves them once the operator says so', async () => {
    const { url, format } = await serve(false, { allowUnconfined: true });
    expect((await format({ origin: OTHER })).headers.get('access-control-allow-origin')).toBe('*');
    expect((await rawGet(url, '/healthz', { host: 'zig.example' })).status).toBe(200);
  });
});

describe('other origins', () => {
  test('can by default call the API, and read its refusals', async () => {
    const { url } = await serve(true);
    const headers = {
      origin: OTHER,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'content-type',
    };
    const preflight = await fetch(`${url}/api/v1/run`, { method: 'OPTIONS', headers });
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
      204,
      'content-type',
    ]);
    const refused = await postJson(`${url}/api/v1/run`, {}, { headers: { origin: OTHER } });
    expect(Object.fromEntries(refused.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-expose-headers': 'Retry-After',
      'cross-origin-resource-policy': 'cross-origin',
      'x-content-type-options': 'nosniff',
    });
  });

  test('can be narrowed to a list, which never shuts out the playground', async () => {
    const { url, format } = await serve(true, { corsOrigins: [OTHER] });
    expect((await format({ origin: OTHER })).headers.get('access-control-allow-origin')).toBe(OTHER);
    expect((await format({ origin: url })).status).toBe(200);
    expect(await problemDetail(format({ origin: 'http://localhost:2' }), 403)).toContain(
      'ZIGPEN_CORS_ORIGINS',
    );
  });
});

describe('X-Forwarded-For', () => {
  async function statuses(trustedProxies: string[], ...chains: string[]) {
    const { format } = await serve(true, { rateLimit: 1, trustedProxies });
    const seen = [];
    for (const chain of chains) seen.push((await format({ 'x-forwarded-for': chain })).status);
    return seen;
  }

  test('is ignored unless the proxy is trusted', async () => {
    expect(await statuses([], '192.0.2.1', '192.0.2.2')).toEqual([200, 429]);
  });

  test('is believed only as far as trusted proxies wrote it', async () => {
    const chains = ['192.0.2.1, 127.0.0.9', '192.0.2.7, 192.0.2.1:4711', '192.0.2.1, 192.0.2.2'];
    expect(await statuses(['127.0.0.0/8'], ...chains)).toEqual([200, 429, 200]);
  });

  test('counts an IPv6 /64 as one client', async () => {
    expect(await statuses(['127.0.0.1'], '2001:db8::1', '[2001:db8::2]:1', '2001:db8:0:1::1')).toEqual([
      200, 429, 200,
    ]);
  });
});
