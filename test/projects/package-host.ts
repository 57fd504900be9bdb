// A host of archives and Git repositories, on loopback.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as tar from 'tar';
import { folderWith } from '../support/cli.ts';

type Handler = (response: http.ServerResponse, request: http.IncomingMessage) => unknown;

/** With everything in one folder, as a forge makes it. */
export function archiveOf(files: Record<string, string>, gzip = true): Buffer {
  const cwd = folderWith(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`top/${name}`, text])),
  );
  const file = path.join(cwd, 'out');
  tar.c({ cwd, file, gzip, sync: true }, ['top']);
  return fs.readFileSync(file);
}

export const git = (cwd: string, ...args: string[]) =>
  execFileSync(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false', ...args],
    { cwd },
  )
    .toString()
    .trim();

export async function startPackageHost() {
  const routes = new Map<string, Handler>();
  const requests: string[] = [];
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url!, 'http://host');
    requests.push(pathname);
    (routes.get(pathname) ?? (() => response.writeHead(404).end()))(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  function serve(route: string, content: Buffer | Handler): string {
    routes.set(route, typeof content === 'function' ? content : (response) => response.end(content));
    return `http://${host}${route}`;
  }

  return {
    host,
    requests,
    serve,
    /** Git itself answers, as it does behind a forge. */
    serveRepository(route: string, dir: string): string {
      const uploadPack = (args: string[], input?: Buffer) =>
        execFileSync('git', ['upload-pack', '--stateless-rpc', ...args, dir], {
          input,
          env: { ...process.env, GIT_PROTOCOL: 'version=2' },
        });
      serve(`${route}/info/refs`, (response) => response.end(uploadPack(['--advertise-refs'])));
      serve(`${route}/git-upload-pack`, async (response, request) =>
        response.end(uploadPack([], await buffer(request))),
      );
      return `git+http://${host}${route}`;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export type PackageHost = Awaited<ReturnType<typeof startPackageHost>>;
