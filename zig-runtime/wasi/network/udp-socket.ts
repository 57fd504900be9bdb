import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { isIpv4, type Address } from './address.ts';
import { Message, Option, Poll, Socket, type Received, type SocketParts } from './socket.ts';

/** Linux's default buffer, and about what it counts for each datagram beside its data. */
const [BUFFER_BYTES, OVERHEAD_BYTES] = [212_992, 832];
const [MAX_IPV4_BYTES, MAX_IPV6_BYTES] = [65_507, 65_527];

export class UdpSocket extends Socket {
  readonly #datagrams: { data: Uint8Array; from: Address }[] = [];
  #queuedBytes = 0;
  #isReadShut = false;
  #isWriteShut = false;

  constructor(parts: SocketParts, family: number, isNonBlocking: boolean) {
    super(parts, parts.network.udp, family, isNonBlocking);
  }

  override connect(to: Address): void {
    this.remote = this.parts.network.route(to);
    this.local = this.sourceFor(this.remote);
  }

  override send(data: Uint8Array, _flags: number, address = this.remote): number {
    const to = this.parts.network.route(address ?? fail(wasi.ERRNO_DESTADDRREQ));
    if (to.port === 0) fail(wasi.ERRNO_INVAL);
    if (data.length > (isIpv4(to.host) ? MAX_IPV4_BYTES : MAX_IPV6_BYTES)) fail(wasi.ERRNO_MSGSIZE);
    this.failIfPending();
    if (this.#isWriteShut) fail(wasi.ERRNO_PIPE);
    const from = this.sourceFor(to);
    const receiver = (this.ports.at(to) as UdpSocket[]).find(
      ({ remote }) => !remote || (remote.host === from.host && remote.port === from.port),
    );
    // Only a connected socket hears that nobody was there.
    if (!receiver && this.remote) this.pendingError = wasi.ERRNO_CONNREFUSED;
    if (receiver && receiver.#queuedBytes < BUFFER_BYTES) {
      receiver.#count(data.length + OVERHEAD_BYTES);
      receiver.#datagrams.push({ data: data.slice(), from });
    }
    return data.length;
  }

  override receive(length: number, flags: number): Received {
    this.failIfPending();
    if (this.#isReadShut && this.#datagrams.length === 0) return { data: new Uint8Array() };
    const { data, from } = this.#datagrams[0] ?? this.wait(flags, Option.receiveTimeout);
    if (!(flags & Message.peek)) this.#count(-this.#datagrams.shift()!.data.length - OVERHEAD_BYTES);
    return { data: data.subarray(0, length), from, fullLength: data.length };
  }

  /** As on Linux, it takes effect even where it fails. */
  override shutdown(reading: boolean, writing: boolean): void {
    this.#isReadShut ||= reading;
    this.#isWriteShut ||= writing;
    if (!this.remote) fail(wasi.ERRNO_NOTCONN);
  }

  override readiness(): number {
    const isReadable = this.#datagrams.length > 0 || this.#isReadShut;
    return Poll.out | (isReadable ? Poll.in : 0) | (this.pendingError ? Poll.error : 0);
  }

  override fd_close(): number {
    this.#count(-this.#queuedBytes);
    return super.fd_close();
  }

  #count(bytes: number): void {
    this.parts.network.countQueued(bytes);
    this.#queuedBytes += bytes;
  }
}
