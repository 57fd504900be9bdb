import type { IncomingMessage } from 'node:http';
import type { Context } from 'hono';
import ipaddr from 'ipaddr.js';
import { parseAddress, type Address } from '../support/addresses.ts';

function parseRange(text: string): [Address, number] {
  if (text.includes('/')) return ipaddr.parseCIDR(text);
  const address = ipaddr.process(text);
  return [address, address.kind() === 'ipv4' ? 32 : 128];
}

/** The other end of the connection. There is none when the app is called without a socket. */
export const peerOf = (c: Context): string | undefined =>
  (c.env?.incoming as IncomingMessage | undefined)?.socket.remoteAddress;

/** Names a request's client. X-Forwarded-For is trusted only as far as trusted proxies wrote it. */
export function clientNamer(trustedProxies: string[]): (c: Context) => string {
  const ranges = trustedProxies.map(parseRange);
  const isTrusted = (address: Address): boolean =>
    ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));

  return (c) => {
    let address = parseAddress(peerOf(c));
    if (!address) return 'unknown';
    const hops = c.req.header('x-forwarded-for')?.split(',') ?? [];
    while (isTrusted(address)) {
      const hop = parseAddress(hops.pop());
      if (!hop) break;
      address = hop;
    }
    if (address instanceof ipaddr.IPv4) return address.toString();
    // One subscriber has a whole /64.
    return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`;
  };
}
