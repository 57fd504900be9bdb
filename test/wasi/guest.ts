import { wasi } from '@bjorn3/browser_wasi_shim';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { createWasi, type WasiOptions } from '../../zig-runtime/wasi/create-wasi.ts';

export const CWD = 3;
export const READ_WRITE = BigInt(wasi.RIGHTS_FD_READ | wasi.RIGHTS_FD_WRITE);
const PAGE = 65536;

/**
 * Calls the imports as a program would, for what compiled Zig cannot be made to ask or a native run
 * cannot be made to answer. Its structures lie in memory from `base` on.
 */
export function createGuest(options: Partial<WasiOptions> = {}, base = 0) {
  const memory = new WebAssembly.Memory({ initial: base / PAGE + 32 });
  const printed = { stdout: '', stderr: '' };
  const { imports, attach } = createWasi({
    args: ['main'],
    env: {},
    stdin: new Uint8Array(),
    files: new Map(),
    write: (stream, bytes) => void (printed[stream] += utf8Decode(bytes)),
    ...options,
  });
  attach(memory);

  const [result, iovec, firstPath, secondPath, data] = [0, 128, 4096, 16384, PAGE].map((at) => base + at);
  const view = () => new DataView(memory.buffer);
  const bytes = (at: number, length: number) => new Uint8Array(memory.buffer, at, length);
  // WebAssembly hands every i32 over signed.
  const call = (name: string, ...args: (number | bigint)[]): number =>
    (imports[name] as CallableFunction)(...args.map((arg) => (typeof arg === 'number' ? arg | 0 : arg)));

  function put(content: string | Uint8Array, at = firstPath) {
    const encoded = typeof content === 'string' ? utf8Encode(content) : content;
    bytes(at, encoded.length).set(encoded);
    return [at, encoded.length];
  }

  function vector(at: number, length: number) {
    view().setUint32(iovec, at, true);
    view().setUint32(iovec + 4, length, true);
    return [iovec, 1];
  }

  /** The call's result, or its errno negated. */
  const answer = (errno: number) => (errno === 0 ? view().getUint32(result, true) : -errno);
  const open = (path: string | Uint8Array, oflags = 0, from = CWD) =>
    answer(call('path_open', from, 1, ...put(path), oflags, READ_WRITE, 0n, 0, result));

  return {
    ...{ memory, imports, printed, result, data, view, bytes, call, put, vector, open },
    create: (path: string) => open(path, wasi.OFLAGS_CREAT),
    close: (fd: number) => call('fd_close', fd),
    mkdir: (path: string) => call('path_create_directory', CWD, ...put(path)),
    rmdir: (path: string) => call('path_remove_directory', CWD, ...put(path)),
    unlink: (path: string) => call('path_unlink_file', CWD, ...put(path)),
    rename: (from: string, to: string) => call('path_rename', CWD, ...put(from), CWD, ...put(to, secondPath)),
    link: (from: string, to: string) => call('path_link', CWD, 0, ...put(from), CWD, ...put(to, secondPath)),
    symlink: (target: string, path: string) =>
      call('path_symlink', ...put(target), CWD, ...put(path, secondPath)),
    write(fd: number, content: string | Uint8Array) {
      const [at, length] = put(content, data);
      return answer(call('fd_write', fd, ...vector(at, length), result));
    },
    read(fd: number, length = 100) {
      const count = answer(call('fd_read', fd, ...vector(data, length), result));
      return count < 0 ? count : utf8Decode(bytes(data, count));
    },
  };
}

export type Guest = ReturnType<typeof createGuest>;
