import { wasi } from '@bjorn3/browser_wasi_shim';
import { MIB } from '../../../common/schema/limits.ts';
import { fail } from '../errno.ts';
import type { Address } from './address.ts';
import { ByteQueue } from './byte-queue.ts';
import { Message, Option, Poll, Socket, type Received, type SocketParts } from './socket.ts';

/** About what Linux's buffers on both sides hold together. */
const BUFFER_BYTES = 4 * MIB;
const MAX_BACKLOG = 4096;

export class TcpSocket extends Socket {
  #peer: TcpSocket | undefined;
  /** Of a listener: the connections that it has yet to accept. */
  readonly #arrivals: TcpSocket[] = [];
  #wasAccepted = false;
  readonly #unread = new ByteQueue();
  /** Whether the peer's FIN has come, and whether a read finds the end when nothing is queued. */
  #hasFin = false;
  #isReadShut = false;
  #isWriteShut = false;

  constructor(parts: SocketParts, family: number, isNonBlocking: boolean) {
    super(parts, parts.network.tcp, family, isNonBlocking);
  }

  listen(): void {
    if (this.#peer) fail(wasi.ERRNO_INVAL);
    if (this.local.port === 0) this.bind(this.local);
    this.ports.checkFree(this);
    this.isListening = true;
  }

  accept(isNonBlocking: boolean): TcpSocket {
    if (!this.isListening) fail(wasi.ERRNO_INVAL);
    const accepted = this.#arrivals.shift() ?? this.wait(0, Option.receiveTimeout);
    accepted.flags = isNonBlocking ? wasi.FDFLAGS_NONBLOCK : 0;
    return accepted;
  }

  override connect(address: Address): void {
    this.failIfPending();
    if (this.#peer || this.isListening) fail(wasi.ERRNO_ISCONN);
    const to = this.parts.network.route(address);
    const listener = this.ports.at(to).find(({ isListening }) => isListening) as TcpSocket | undefined;
    if (!listener) this.pendingError = wasi.ERRNO_CONNREFUSED;
    else if (listener.#arrivals.length >= MAX_BACKLOG) this.pendingError = wasi.ERRNO_TIMEDOUT;
    else {
      const peer = new TcpSocket(this.parts, listener.family, false);
      for (const [key, value] of listener.options) peer.options.set(key, value);
      this.local = peer.remote = this.sourceFor(to);
      this.remote = peer.local = to;
      [this.#peer, peer.#peer, peer.#wasAccepted] = [peer, this, true];
      this.ports.add(peer);
      listener.#arrivals.push(peer);
    }
    if (this.isNonBlocking) fail(wasi.ERRNO_INPROGRESS);
    this.failIfPending();
  }

  override send(data: Uint8Array, flags: number): number {
    this.failIfPending();
    const peer = this.#peer;
    if (!peer || this.#isWriteShut) fail(wasi.ERRNO_PIPE);
    if (data.length === 0) return 0;
    // The first write to a closed connection succeeds, and is answered with a reset.
    if (peer.isClosed) {
      this.#reset();
      return data.length;
    }
    const taken =
      Math.min(data.length, BUFFER_BYTES - peer.#unread.length) || this.wait(flags, Option.sendTimeout);
    this.parts.network.countQueued(taken);
    peer.#unread.push(data.subarray(0, taken));
    return taken;
  }

  override receive(length: number, flags: number): Received {
    if (this.#unread.length === 0 && !this.#hasFin) this.failIfPending();
    if (!this.#peer) fail(wasi.ERRNO_NOTCONN);
    const enough = flags & Message.waitAll ? Math.min(length, BUFFER_BYTES) : 1;
    if (this.#unread.length < enough && !this.#isReadShut) this.wait(flags, Option.receiveTimeout);

    const data = this.#unread.peek(length);
    if (!(flags & Message.peek)) this.#drop(data.length);
    return { data };
  }

  override shutdown(reading: boolean, writing: boolean): void {
    if (this.isListening) return reading ? this.#stopListening() : undefined;
    if (!this.#peer) fail(wasi.ERRNO_NOTCONN);
    this.#isReadShut ||= reading;
    if (writing) this.#sendFin();
  }

  override readiness(): number {
    if (this.isListening) return this.#arrivals.length > 0 ? Poll.in : 0;
    const error = this.pendingError ? Poll.error : 0;
    if (!this.#peer) return error | Poll.out | Poll.hangUp;
    return (
      error |
      (this.#unread.length > 0 || this.#isReadShut ? Poll.in : 0) |
      (this.#peer.#unread.length < BUFFER_BYTES || this.#isWriteShut ? Poll.out : 0) |
      (this.#isReadShut && this.#isWriteShut ? Poll.hangUp : 0)
    );
  }

  override fd_close(): number {
    this.#stopListening();
    if (this.#peer && (this.#unread.length > 0 || this.options.get(Option.linger) === 0)) this.#peer.#reset();
    else if (this.#peer) this.#sendFin();
    this.#drop(this.#unread.length);
    return super.fd_close();
  }

  #drop(bytes: number): void {
    this.#unread.drop(bytes);
    this.parts.network.countQueued(-bytes);
  }

  #sendFin(): void {
    if (this.#isWriteShut) return;
    this.#isWriteShut = this.#peer!.#hasFin = this.#peer!.#isReadShut = true;
    // The side that closes first keeps its port in TIME_WAIT, which is why a server needs `reuse_address`.
    const { local, reusesAddress, reusesPort } = this;
    if (
      this.#wasAccepted &&
      !this.#hasFin &&
      this.ports.on(local.port).every((held) => held instanceof Socket)
    )
      this.ports.add({ local, reusesAddress, reusesPort, isIpv6Only: true, isListening: false });
  }

  #reset(): void {
    this.pendingError = this.#hasFin ? wasi.ERRNO_PIPE : wasi.ERRNO_CONNRESET;
    this.#isReadShut = this.#isWriteShut = true;
  }

  #stopListening(): void {
    this.isListening = false;
    for (const arrival of this.#arrivals.splice(0)) {
      arrival.options.set(Option.linger, 0);
      arrival.fd_close();
    }
  }
}
