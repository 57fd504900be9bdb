import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

/** One address in front of a server of the test's own, as a load balancer or a DNS name is. */
export async function startRelay(target: string) {
  const sockets = new Set<net.Socket>();
  let port: number | undefined = Number(new URL(target).port);
  const track = (socket: net.Socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    return socket;
  };
  const server = net.createServer((client) => {
    track(client);
    if (port) client.pipe(track(net.connect(port, '127.0.0.1'))).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    port: (server.address() as AddressInfo).port,
    /** Connections stay open, and never carry anything again. New ones are accepted, and not answered. */
    silence() {
      port = undefined;
      for (const socket of sockets) socket.unpipe();
    },
    /** Only new connections go there. */
    pointAt: (url: string) => void (port = Number(new URL(url).port)),
  };
}
