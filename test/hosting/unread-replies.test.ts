import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { expect, onTestFinished, test } from 'vitest';
import { shedUnreadReplies } from '../../server/http/shed-unread-replies.ts';
import { MIB } from '../../common/schema/limits.ts';

test('the oldest unread replies are dropped, and one that is still being worked on is not', async () => {
  const responses: http.ServerResponse[] = [];
  const respond = getRequestListener(() => new Response(new Uint8Array(40 * MIB)), {
    overrideGlobalObjects: false,
  });
  const server = http.createServer((request, response) => {
    if (responses.push(response) > 1) void respond(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());

  const ask = () =>
    http.get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port }).on('error', () => {});
  ask();
  await once(server, 'request');
  for (let count = 0; count < 3; count++) await once(ask(), 'response');

  shedUnreadReplies(responses, 90 * MIB);
  expect(responses.map(({ destroyed }) => destroyed)).toEqual([false, true, false, false]);
});
