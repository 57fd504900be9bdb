import { wasi } from '@bjorn3/browser_wasi_shim';

/** Zig's names for the errors that a call is likely to give, with the errno of each. */
export type SystemErrors = Record<string, number>;
export type IsSocket = (fd: number) => boolean;

const FULL = { NoSpaceLeft: wasi.ERRNO_NOSPC };
const DENIED = { AccessDenied: wasi.ERRNO_ACCES };
const DEVICE = { InputOutput: wasi.ERRNO_IO };
const RESET = { ConnectionResetByPeer: wasi.ERRNO_CONNRESET };
const IN_USE = { AddressInUse: wasi.ERRNO_ADDRINUSE };

const [STDOUT, STDERR] = [1, 2];

/** Panics and leaks are reported on stderr, so it never fails. */
const ofWrite = ([fd]: unknown[]): SystemErrors | undefined =>
  fd === STDERR ? undefined : fd === STDOUT ? { ...FULL, BrokenPipe: wasi.ERRNO_PIPE } : FULL;

/** std panics if a close fails, and on errnos that only a bug can cause, so none of those is here. */
export const SYSTEM_ERRORS: Record<
  string,
  (args: unknown[], isSocket: IsSocket) => SystemErrors | undefined
> = {
  path_open: ([, , , , flags]) =>
    Number(flags) & wasi.OFLAGS_CREAT
      ? { ...FULL, ...DENIED }
      : { FileNotFound: wasi.ERRNO_NOENT, ...DENIED },
  fd_write: ([fd], isSocket) => (isSocket(Number(fd)) ? RESET : ofWrite([fd])),
  fd_pwrite: ofWrite,
  fd_read: ([fd], isSocket) => (isSocket(Number(fd)) ? RESET : DEVICE),
  fd_pread: () => DEVICE,
  fd_sync: () => DEVICE,
  fd_filestat_set_size: () => DEVICE,
  fd_filestat_get: ([fd]) => (Number(fd) > STDERR ? { SystemResources: wasi.ERRNO_NOMEM } : undefined),
  fd_readdir: () => ({ AccessDenied: wasi.ERRNO_NOTCAPABLE }),
  path_create_directory: () => ({ ...FULL, ...DENIED }),
  path_filestat_get: () => DENIED,
  path_link: () => FULL,
  path_readlink: () => DENIED,
  path_remove_directory: () => DENIED,
  path_rename: () => DENIED,
  path_symlink: () => FULL,
  path_unlink_file: () => DENIED,
  socket_open: () => ({ ProcessFdQuotaExceeded: wasi.ERRNO_MFILE }),
  socket_bind: () => IN_USE,
  socket_listen: () => IN_USE,
  socket_connect: () => ({ ConnectionRefused: wasi.ERRNO_CONNREFUSED }),
  socket_accept: () => ({ ConnectionAborted: wasi.ERRNO_CONNABORTED }),
  socket_send: () => RESET,
  socket_receive: () => RESET,
};
