import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from '../errno.ts';
import { MAX_RANDOM_BYTES, systemRandom } from '../random.ts';
import { type Context, handleOf, type Imports } from './context.ts';

/** The shim's own know only a 32-bit `usize`, and only memory that is not shared. */
export function readImports(context: Context, shim: Imports, random = systemRandom): Imports {
  const { memory } = context;

  function read(fd: number, vectors: number, count: number, offset: bigint | null, result: number): void {
    memory.checked(result, memory.wordBytes);
    memory.checkVectors(vectors, count, true);
    const handle = handleOf(context, fd);
    const wanted = memory.sizeOfVectors(vectors, count);
    // One read for all the buffers: a second one could wait for stdin, though the first had given something.
    const { ret, data } = offset === null ? handle.fd_read(wanted) : handle.fd_pread(wanted, offset);
    if (ret !== wasi.ERRNO_SUCCESS) fail(ret);
    memory.scatter(vectors, count, data);
    memory.setWord(result, data.length);
  }

  return {
    fd_read: (fd: number, vectors: number, count: number, result: number) =>
      read(fd, vectors, count, null, result),
    fd_pread: read,
    fd_readdir(...args: [fd: number, buffer: number, length: number, cookie: bigint, result: number]) {
      // The shim writes only the low half.
      memory.setWord(args[4], 0);
      return (shim.fd_readdir as CallableFunction)(...args);
    },
    fd_prestat_get(fd: number, result: number) {
      const { ret, prestat } = handleOf(context, fd).fd_prestat_get();
      if (!prestat) fail(ret);
      memory.setWord(result, prestat.tag);
      memory.setWord(result + memory.wordBytes, prestat.inner.pr_name.length);
    },
    random_get(address: number, length: number) {
      const buffer = memory.bytes(address, length);
      for (let at = 0; at < length; at += MAX_RANDOM_BYTES)
        buffer.set(random(Math.min(MAX_RANDOM_BYTES, length - at)), at);
    },
  };
}
