// Socket addresses, in Linux's layouts.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';

export const Family = { ipv4: 2, ipv6: 10 };

/** `host` is 32 hexadecimal digits. An IPv4 host is in its IPv6 form, so that one socket can serve both. */
export interface Address {
  host: string;
  port: number;
}

const IPV4_PREFIX = 'ffff'.padStart(24, '0');
const ANY_IPV4 = `${IPV4_PREFIX}00000000`;
const ANY_IPV6 = '0'.repeat(32);
const LOOPBACK_IPV6 = '1'.padStart(32, '0');

/** Of `sockaddr_in` and `sockaddr_in6`. */
const layoutOf = (family: number): { bytes: number; hostAt: number; hostBytes: number } =>
  family === Family.ipv4 ? { bytes: 16, hostAt: 4, hostBytes: 4 } : { bytes: 28, hostAt: 8, hostBytes: 16 };

export const isIpv4 = (host: string): boolean => host.startsWith(IPV4_PREFIX);
export const anyHost = (family: number): string => (family === Family.ipv4 ? ANY_IPV4 : ANY_IPV6);
export const isAny = (host: string): boolean => host === ANY_IPV4 || host === ANY_IPV6;
export const isLocal = (host: string): boolean =>
  isAny(host) || host === LOOPBACK_IPV6 || host.startsWith(`${IPV4_PREFIX}7f`);

/** 127.0.0.1 or ::1, whichever can reach `host`. */
export const loopbackFor = (host: string): string =>
  isIpv4(host) ? `${IPV4_PREFIX}7f000001` : LOOPBACK_IPV6;

export function readAddress(bytes: Uint8Array, family: number): Address {
  const { bytes: size, hostAt, hostBytes } = layoutOf(family);
  if (bytes.length < size) fail(wasi.ERRNO_INVAL);
  if (bytes[0] !== family) fail(wasi.ERRNO_AFNOSUPPORT);
  const digits = Array.from(bytes.subarray(hostAt, hostAt + hostBytes), (byte) =>
    byte.toString(16).padStart(2, '0'),
  );
  return {
    host: (family === Family.ipv4 ? IPV4_PREFIX : '') + digits.join(''),
    port: (bytes[2]! << 8) | bytes[3]!,
  };
}

export function addressBytes({ host, port }: Address, family: number): Uint8Array {
  const { bytes: size, hostAt, hostBytes } = layoutOf(family);
  const bytes = new Uint8Array(size);
  bytes.set([family, 0, port >> 8, port & 0xff]);
  bytes.set(
    host
      .slice(-2 * hostBytes)
      .match(/../g)!
      .map((pair) => parseInt(pair, 16)),
    hostAt,
  );
  return bytes;
}
