import { once } from 'node:events';
import http from 'node:http';
import net, { type AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';

const VARIABLES = ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy'];

/** Until the test ends, these are the only proxy variables. */
export function setProxyVariables(values: Record<string, string>): void {
  for (const name of VARIABLES.flatMap((each) => [each, each.toUpperCase()])) vi.stubEnv(name, values[name]);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** A proxy for outgoing requests, as a company has. It takes every host for 127.0.0.1, and keeps the port. */
export async function startForwardProxy(login?: string) {
  const requests: string[] = [];
  function admits({ method, url, headers }: http.IncomingMessage): boolean {
    requests.push(`${method} ${url}`);
    return !login || headers['proxy-authorization'] === `Basic ${btoa(login)}`;
  }
  const server = http.createServer((request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(request.url!);
    const { method, headers } = request;
    const forwarded = http.request(
      { host: '127.0.0.1', port, path: pathname + search, method, headers },
      (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    );
    request.pipe(forwarded).on('error', () => response.destroy());
  });
  server.on('connect', (request, client) => {
    client.on('error', () => {});
    if (!admits(request)) return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const target = net.connect(Number(request.url!.split(':').at(-1)), '127.0.0.1');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(target.on('error', () => client.destroy())).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { host: `127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}
