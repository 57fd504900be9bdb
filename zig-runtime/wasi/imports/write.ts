import { wasi } from '@bjorn3/browser_wasi_shim';
import { errnoOf } from '../errno.ts';
import { Socket } from '../network/socket.ts';
import { type Context, handleOf, type Imports } from './context.ts';

/** Printing is the hot path, so these copy nothing and do the guard's work themselves. */
export function writeImports(context: Context): Imports {
  const { memory } = context;

  function write(fd: number, vectors: number, count: number, offset: bigint | null, result: number): number {
    let total = 0;
    try {
      const handle = handleOf(context, fd);
      memory.checked(result, memory.wordBytes);
      memory.checkVectors(vectors, count, false);
      // All at once, since it is one datagram, and may block only before any of it is sent.
      if (offset === null && handle instanceof Socket) total = handle.send(memory.gather(vectors, count), 0);
      else
        for (let index = 0; index < count; index++) {
          const data = memory.vector(vectors, index);
          if (data.length === 0) continue;
          const { nwritten } =
            offset === null ? handle.fd_write(data) : handle.fd_pwrite(data, offset + BigInt(total));
          total += nwritten;
          if (nwritten < data.length) break;
        }
    } catch (thrown) {
      const errno = errnoOf(thrown);
      // A disk that fills part of the way gives a short count, and the error on the next call.
      if (total === 0) return errno;
    }
    memory.setWord(result, total);
    return wasi.ERRNO_SUCCESS;
  }

  return {
    fd_write: (fd: number, vectors: number, count: number, result: number) =>
      write(fd, vectors >>> 0, count >>> 0, null, result >>> 0),
    fd_pwrite: (fd: number, vectors: number, count: number, offset: bigint, result: number) =>
      write(fd, vectors >>> 0, count >>> 0, offset, result >>> 0),
  };
}
