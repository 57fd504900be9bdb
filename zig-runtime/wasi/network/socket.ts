import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import type { Disk } from '../files/disk.ts';
import { READ, WRITE, type Read } from '../files/handle.ts';
import { OpenStream, Stream } from '../files/stream.ts';
import type { Block } from '../wait.ts';
import { anyHost, isAny, isLocal, loopbackFor, type Address } from './address.ts';
import type { Binding, Network, Ports } from './network.ts';

/** Linux's numbers, which zigpen/sockets.zig gives the program. */
export const Message = { peek: 0x2, truncated: 0x20, dontWait: 0x40, waitAll: 0x100 };
export const Poll = { in: 0x1, out: 0x4, error: 0x8, hangUp: 0x10, invalid: 0x20 };

/** An option's key: its level and its name. */
export const optionKey = (level: number, name: number): number => (level << 16) | name;
export const Option = {
  reuseAddress: optionKey(1, 2),
  type: optionKey(1, 3),
  error: optionKey(1, 4),
  /** Its seconds, or below 0 for none. */
  linger: optionKey(1, 13),
  reusePort: optionKey(1, 15),
  /** In milliseconds. */
  receiveTimeout: optionKey(1, 20),
  sendTimeout: optionKey(1, 21),
  ipv6Only: optionKey(41, 26),
};

export interface SocketParts {
  network: Network;
  disk: Disk;
  block: Block;
}

export interface Received {
  data: Uint8Array;
  /** Of a datagram: its sender, and its length before it was cut to fit. */
  from?: Address;
  fullLength?: number;
}

/** What TCP and UDP sockets share. Each method fails with the errno that Linux gives. */
export abstract class Socket extends OpenStream implements Binding {
  readonly family: number;
  readonly options = new Map<number, number>();
  local: Address;
  remote: Address | undefined;
  isListening = false;
  isClosed = false;
  /** The next call fails with it, once. */
  pendingError = 0;
  protected readonly parts: SocketParts;
  protected readonly ports: Ports;

  constructor(parts: SocketParts, ports: Ports, family: number, isNonBlocking: boolean) {
    super(new Stream(parts.disk, {}), READ | WRITE, isNonBlocking ? wasi.FDFLAGS_NONBLOCK : 0);
    [this.parts, this.ports, this.family] = [parts, ports, family];
    this.local = { host: anyHost(family), port: 0 };
  }

  abstract connect(to: Address): void;
  /** Gives how many bytes it took. */
  abstract send(data: Uint8Array, flags: number, to?: Address): number;
  abstract receive(length: number, flags: number): Received;
  abstract shutdown(reading: boolean, writing: boolean): void;
  /** Its `Poll` flags. */
  abstract readiness(): number;

  get isIpv6Only(): boolean {
    return Boolean(this.options.get(Option.ipv6Only));
  }

  get reusesAddress(): boolean {
    return Boolean(this.options.get(Option.reuseAddress));
  }

  get reusesPort(): boolean {
    return Boolean(this.options.get(Option.reusePort));
  }

  protected get isNonBlocking(): boolean {
    return (this.flags & wasi.FDFLAGS_NONBLOCK) !== 0;
  }

  bind({ host, port }: Address): void {
    if (this.local.port !== 0) fail(wasi.ERRNO_INVAL);
    if (!isLocal(host)) fail(wasi.ERRNO_ADDRNOTAVAIL);
    const local = { host, port: port || this.ports.freePort() };
    const { isIpv6Only, reusesAddress, reusesPort } = this;
    this.ports.checkFree({ local, isIpv6Only, reusesAddress, reusesPort, isListening: false });
    this.local = local;
    this.ports.add(this);
  }

  takeError(): number {
    const error = this.pendingError;
    this.pendingError = 0;
    return error;
  }

  override fd_read(length: number): Read {
    return { ret: wasi.ERRNO_SUCCESS, data: length > 0 ? this.receive(length, 0).data : new Uint8Array() };
  }

  override fd_close(): number {
    this.isClosed = true;
    this.ports.remove(this);
    return super.fd_close();
  }

  /** The address that `to` sees. A socket that has no port yet gets one. */
  protected sourceFor(to: Address): Address {
    if (this.local.port === 0) this.bind(this.local);
    return { ...this.local, ...(isAny(this.local.host) && { host: loopbackFor(to.host) }) };
  }

  protected failIfPending(): void {
    if (this.pendingError) fail(this.takeError());
  }

  protected wait(flags: number, timeoutOption: number): never {
    if (this.isNonBlocking || flags & Message.dontWait) fail(wasi.ERRNO_AGAIN);
    const timeoutMs = this.options.get(timeoutOption) || Infinity;
    return this.parts.block({ timeoutMs, errnoAtTimeout: wasi.ERRNO_AGAIN, socket: this });
  }
}
