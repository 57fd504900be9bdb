// A run's own loopback network. It is only these tables, so nothing can reach a real socket.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { MIB } from '../../../common/schema/limits.ts';
import { fail } from '../errno.ts';
import { isAny, isIpv4, isLocal, loopbackFor, type Address } from './address.ts';

/** Linux's default range. */
const [FIRST_FREE_PORT, FREE_PORTS] = [32_768, 28_232];
/** For all that was sent and is not yet received. */
const MAX_QUEUED_BYTES = 64 * MIB;

const OUTSIDE_NOTICE =
  'The program tried to reach another machine. Here the network is only loopback, between its own threads. Put the reply in a file or in stdin, or serve it from a thread.';

/** What holds a port: a socket, or a closed connection in TIME_WAIT. */
export interface Binding {
  local: Address;
  isIpv6Only: boolean;
  reusesAddress: boolean;
  reusesPort: boolean;
  isListening: boolean;
}

const covers = ({ local, isIpv6Only }: Binding, host: string): boolean =>
  local.host === host || (isAny(local.host) && (isIpv4(host) ? !isIpv6Only : !isIpv4(local.host)));

function conflict(held: Binding, wanted: Binding): boolean {
  if (!covers(held, wanted.local.host) && !covers(wanted, held.local.host)) return false;
  if (held.reusesPort && wanted.reusesPort) return false;
  return held.isListening || !(held.reusesAddress && wanted.reusesAddress);
}

/** The ports of TCP, or of UDP. */
export class Ports {
  readonly #held = new Map<number, Set<Binding>>();
  #next = 0;

  on(port: number): Binding[] {
    return [...(this.#held.get(port) ?? [])];
  }

  /** Those that take what is sent to an address, the most specific first. */
  at({ host, port }: Address): Binding[] {
    const wildness = ({ local }: Binding): number => Number(isAny(local.host));
    return this.on(port)
      .filter((held) => covers(held, host))
      .sort((a, b) => wildness(a) - wildness(b));
  }

  checkFree(wanted: Binding): void {
    if (this.on(wanted.local.port).some((held) => held !== wanted && conflict(held, wanted)))
      fail(wasi.ERRNO_ADDRINUSE);
  }

  freePort(): number {
    for (let tried = 0; tried < FREE_PORTS; tried++) {
      const port = FIRST_FREE_PORT + (this.#next++ % FREE_PORTS);
      if (!this.#held.has(port)) return port;
    }
    return fail(wasi.ERRNO_ADDRINUSE);
  }

  add(binding: Binding): void {
    const { port } = binding.local;
    this.#held.set(port, (this.#held.get(port) ?? new Set()).add(binding));
  }

  remove(binding: Binding): void {
    const { port } = binding.local;
    const held = this.#held.get(port);
    if (held?.delete(binding) && held.size === 0) this.#held.delete(port);
  }
}

export class Network {
  readonly tcp = new Ports();
  readonly udp = new Ports();
  readonly #notice: (text: string) => void;
  #hasNoticed = false;
  #queuedBytes = 0;

  constructor(notice: (text: string) => void) {
    this.#notice = notice;
  }

  /** `bytes` is negative when they leave a queue. */
  countQueued(bytes: number): void {
    if (this.#queuedBytes + bytes > MAX_QUEUED_BYTES) fail(wasi.ERRNO_NOBUFS);
    this.#queuedBytes += bytes;
  }

  noteOutside(): void {
    if (!this.#hasNoticed) this.#notice(OUTSIDE_NOTICE);
    this.#hasNoticed = true;
  }

  /** Where a connection or a datagram for `address` goes. */
  route({ host, port }: Address): Address {
    if (isLocal(host)) return { host: isAny(host) ? loopbackFor(host) : host, port };
    this.noteOutside();
    return fail(wasi.ERRNO_NETUNREACH);
  }
}
