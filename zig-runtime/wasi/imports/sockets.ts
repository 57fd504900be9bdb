// The host's side of zigpen/sockets.zig.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import type { Handle } from '../files/handle.ts';
import { addressBytes, Family, readAddress, type Address } from '../network/address.ts';
import { Network } from '../network/network.ts';
import { Message, Option, optionKey, Poll, Socket } from '../network/socket.ts';
import { TcpSocket } from '../network/tcp-socket.ts';
import { UdpSocket } from '../network/udp-socket.ts';
import type { Block } from '../wait.ts';
import { freeDescriptor, handleOf, MAX_HANDLES, type Context, type Imports } from './context.ts';

const Type = { stream: 1, datagram: 2, mask: 0xf, nonBlocking: 0x800 };
const Protocol = { tcp: 6, udp: 17 };
const Shutdown = { read: 0, write: 1, both: 2 };
const POLLFD_BYTES = 8;

export interface SocketOptions {
  block: Block;
  notice(text: string): void;
}

function readinessOf(handle: Handle | undefined): number {
  if (!handle) return Poll.invalid;
  if (handle instanceof Socket) return handle.readiness();
  if (handle.node.filetype !== wasi.FILETYPE_UNKNOWN) return Poll.in | Poll.out;
  // Each end of a pipe is ready only for its own direction.
  const { bytes, hasHungUp } = handle.peek();
  const reading = hasHungUp ? Poll.hangUp | (bytes > 0 ? Poll.in : 0) : Poll.in;
  return (handle.readable ? reading : 0) | (handle.writable ? Poll.out : 0);
}

export function socketImports(context: Context, { block, notice }: SocketOptions): Imports {
  const { memory, handles } = context;
  const parts = { network: new Network(notice), disk: context.root.disk, block };
  const get = (address: number): number => memory.checked(address, 4).getUint32(address, true);
  const set = (address: number, value: number): void =>
    memory.checked(address, 4).setInt32(address, value, true);

  function socketOf(fd: number): Socket {
    const handle = handleOf(context, fd);
    return handle instanceof Socket ? handle : fail(wasi.ERRNO_NOTSOCK);
  }

  function tcpOf(fd: number): TcpSocket {
    const socket = socketOf(fd);
    return socket instanceof TcpSocket ? socket : fail(wasi.ERRNO_NOTSUP);
  }

  const addressAt = (fd: number, address: number, length: number): Address =>
    readAddress(memory.bytes(address, length), socketOf(fd).family);

  /** `length` points to the room that there is, and gets the address's whole size. */
  function giveAddress(
    { family }: Socket,
    value: Address | undefined,
    address: number,
    length: number,
  ): void {
    if (address === 0) return;
    const bytes = value ? addressBytes(value, family) : new Uint8Array();
    const fitting = bytes.subarray(0, get(length));
    memory.bytes(address, fitting.length).set(fitting);
    set(length, bytes.length);
  }

  function open(result: number, create: () => Socket): Socket {
    const fd = freeDescriptor(context);
    set(result, fd);
    return (handles[fd] = create());
  }

  return {
    socket_open(family: number, type: number, protocol: number, result: number) {
      if (family !== Family.ipv4 && family !== Family.ipv6) fail(wasi.ERRNO_AFNOSUPPORT);
      const kind = type & Type.mask;
      const isTcp = kind === Type.stream;
      if ((!isTcp && kind !== Type.datagram) || ![0, isTcp ? Protocol.tcp : Protocol.udp].includes(protocol))
        fail(wasi.ERRNO_PROTONOSUPPORT);
      const create = (): Socket =>
        new (isTcp ? TcpSocket : UdpSocket)(parts, family, (type & Type.nonBlocking) !== 0);
      open(result, create).options.set(Option.type, kind);
    },
    socket_bind: (fd: number, address: number, length: number) =>
      socketOf(fd).bind(addressAt(fd, address, length)),
    socket_connect: (fd: number, address: number, length: number) =>
      socketOf(fd).connect(addressAt(fd, address, length)),
    socket_listen: (fd: number) => tcpOf(fd).listen(),
    socket_accept(fd: number, address: number, length: number, flags: number, result: number) {
      const accepted = open(result, () => tcpOf(fd).accept((flags & Type.nonBlocking) !== 0));
      giveAddress(accepted, accepted.remote, address, length);
    },
    socket_name(fd: number, ofPeer: number, address: number, length: number) {
      const socket = socketOf(fd);
      giveAddress(
        socket,
        ofPeer ? (socket.remote ?? fail(wasi.ERRNO_NOTCONN)) : socket.local,
        address,
        length,
      );
    },
    socket_shutdown(fd: number, how: number) {
      if (how > Shutdown.both) fail(wasi.ERRNO_INVAL);
      socketOf(fd).shutdown(how !== Shutdown.write, how !== Shutdown.read);
    },
    socket_set_option(fd: number, level: number, name: number, value: number) {
      if (level > 0xff || name > 0xff) fail(wasi.ERRNO_NOPROTOOPT);
      socketOf(fd).options.set(optionKey(level, name), value | 0);
    },
    socket_get_option(fd: number, level: number, name: number, result: number) {
      const [socket, key] = [socketOf(fd), optionKey(level, name)];
      set(result, key === Option.error ? socket.takeError() : (socket.options.get(key) ?? 0));
    },
    socket_send(
      fd: number,
      vectors: number,
      count: number,
      flags: number,
      to: number,
      length: number,
      result: number,
    ) {
      memory.checked(result, memory.wordBytes);
      memory.checkVectors(vectors, count, false);
      const address = to !== 0 && socketOf(fd) instanceof UdpSocket ? addressAt(fd, to, length) : undefined;
      memory.setWord(result, socketOf(fd).send(memory.gather(vectors, count), flags, address));
    },
    /** `flags` points to those of the call, and gets those of the message. */
    socket_receive(
      fd: number,
      vectors: number,
      count: number,
      flags: number,
      from: number,
      length: number,
      result: number,
    ) {
      memory.checked(result, memory.wordBytes);
      memory.checkVectors(vectors, count, true);
      const [socket, asked] = [socketOf(fd), get(flags)];
      const received = socket.receive(memory.sizeOfVectors(vectors, count), asked);
      const { data, fullLength = data.length } = received;
      memory.scatter(vectors, count, data);
      giveAddress(socket, received.from, from, length);
      set(flags, fullLength > data.length ? Message.truncated : 0);
      memory.setWord(result, asked & Message.truncated ? fullLength : data.length);
    },
    unknown_host: () => parts.network.noteOutside(),
    poll(entries: number, count: number, timeoutMs: number, result: number) {
      if (count > MAX_HANDLES) fail(wasi.ERRNO_INVAL);
      let ready = 0;
      for (let at = entries; at < entries + count * POLLFD_BYTES; at += POLLFD_BYTES) {
        const view = memory.checked(at, POLLFD_BYTES);
        const [fd, wanted] = [view.getInt32(at, true), view.getUint16(at + 4, true)];
        const events =
          fd < 0 ? 0 : readinessOf(handles[fd]) & (wanted | Poll.error | Poll.hangUp | Poll.invalid);
        view.setUint16(at + 6, events, true);
        if (events) ready++;
      }
      set(result, ready);
      if (ready === 0 && timeoutMs !== 0)
        block({ timeoutMs: (timeoutMs | 0) < 0 ? Infinity : timeoutMs, errnoAtTimeout: wasi.ERRNO_SUCCESS });
    },
  };
}
