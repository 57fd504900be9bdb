import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { folderWith } from './cli.ts';
import { findTool } from './find-tool.ts';
import { freePort } from './free-port.ts';

const NGINX_TEMP_PATHS = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];

const PROXIES = {
  nginx: {
    config: (port: number, site: string) => `daemon off; master_process off; pid pid; events {}
      http {
        access_log off; ${NGINX_TEMP_PATHS.map((name) => `${name}_temp_path ${name};`).join(' ')}
        server { listen 127.0.0.1:${port}; ${site} }
      }`,
    args: (file: string) => ['-p', path.dirname(file), '-c', file, '-e', 'stderr'],
  },
  caddy: {
    config: (port: number, site: string) =>
      `{\nadmin off\nauto_https off\n}\nhttp://127.0.0.1:${port} {\nbind 127.0.0.1\n${site}\n}\n`,
    args: (file: string) => ['run', '--adapter', 'caddyfile', '--config', file],
  },
};

/** A real proxy with `site` as the body of its one site, until the test ends. Gives its origin. */
export async function startProxy(name: keyof typeof PROXIES, site: string): Promise<string> {
  const { command, env } = findTool(name);
  const port = await freePort();
  const home = folderWith({ config: PROXIES[name].config(port, site) });
  const child = spawn(command, PROXIES[name].args(path.join(home, 'config')), {
    env: { HOME: home, ...env },
  });
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  onTestFinished(async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))));
  const origin = `http://127.0.0.1:${port}`;
  await vi.waitFor(
    () => fetch(origin).catch(() => Promise.reject(new Error(`${name} does not answer:\n${log}`))),
    30_000,
  );
  return origin;
}
