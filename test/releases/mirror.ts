import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const fixture = (name: string) => path.join(import.meta.dirname, 'fixtures', name);
export const ARCHIVE = fs.readFileSync(fixture('tiny.tar.xz'));

/** A minisign key of the test's own. */
export function createSigner() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const withHeader = (algorithm: string, bytes: Buffer) =>
    Buffer.concat([Buffer.from(`${algorithm}keyid123`), bytes]).toString('base64');
  return {
    publicKey: withHeader('Ed', Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url')),
    sign(bytes: Buffer, name: string) {
      const signature = sign(null, createHash('blake2b512').update(bytes).digest(), privateKey);
      const comment = `timestamp:1\tfile:${name}\thashed`;
      const commentSignature = sign(null, Buffer.concat([signature, Buffer.from(comment)]), privateKey);
      return `untrusted comment: test\n${withHeader('ED', signature)}\ntrusted comment: ${comment}\n${commentSignature.toString('base64')}\n`;
    },
  };
}

export interface Behaviour {
  signature(name: string): string;
  send?(response: http.ServerResponse): void;
  /** What /list.txt holds. Without it, that is down. */
  list?: string[];
}

/** A mirror on loopback, which is closed after the test. */
export async function startMirror(behaviour: Behaviour) {
  const requests: string[] = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url!);
    const name = path.basename(new URL(request.url!, 'http://mirror').pathname);
    const { signature, send = () => response.end(ARCHIVE), list } = behaviour;
    if (name === 'list.txt') response.writeHead(list ? 200 : 503).end(`${list?.join('\n')}\n`);
    else if (name.endsWith('.minisig')) response.end(signature(name.replace('.minisig', '')));
    else send(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/zig`, requests };
}
