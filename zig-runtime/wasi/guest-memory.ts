import { wasi } from '@bjorn3/browser_wasi_shim';
import { fail } from './errno.ts';

const PATH_MAX = 4096;
const IOV_MAX = 1024;
export const IOVEC_BYTES = 8;

const pathDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The program's memory. Addresses are unsigned, and one that is out of range fails with EFAULT. */
export class GuestMemory {
  #memory: WebAssembly.Memory | undefined;
  #bytes: Uint8Array = new Uint8Array();
  #view: DataView = new DataView(this.#bytes.buffer);

  attach(memory: WebAssembly.Memory): void {
    this.#memory = memory;
    this.#refresh();
  }

  /** A view of the whole memory, once the given range is known to lie in it. */
  checked(address: number, length: number): DataView {
    // Growth detaches the old buffer, which leaves the views empty.
    if (address + length >= this.#bytes.length) {
      this.#refresh();
      if (address + length > this.#bytes.length) fail(wasi.ERRNO_FAULT);
    }
    return this.#view;
  }

  bytes(address: number, length: number): Uint8Array {
    this.checked(address, length);
    return this.#bytes.subarray(address, address + length);
  }

  /** Checks an array of iovecs and every buffer that it names. */
  checkedVectors(address: number, count: number): DataView {
    if (count > IOV_MAX) fail(wasi.ERRNO_INVAL);
    const view = this.checked(address, count * IOVEC_BYTES);
    for (let at = address; at < address + count * IOVEC_BYTES; at += IOVEC_BYTES) {
      const length = view.getUint32(at + 4, true);
      if (length > 0) this.checked(view.getUint32(at, true), length);
    }
    return view;
  }

  path(address: number, length: number): string {
    if (length === 0) fail(wasi.ERRNO_NOENT);
    const bytes = this.bytes(address, length);
    if (length >= PATH_MAX) fail(wasi.ERRNO_NAMETOOLONG);
    if (bytes.includes(0)) fail(wasi.ERRNO_INVAL);
    try {
      return pathDecoder.decode(bytes.slice());
    } catch (error) {
      if (error instanceof TypeError) fail(wasi.ERRNO_ILSEQ);
      throw error;
    }
  }

  #refresh(): void {
    if (!this.#memory) throw new Error('A WASI function was called before attach(memory).');
    this.#bytes = new Uint8Array(this.#memory.buffer);
    this.#view = new DataView(this.#memory.buffer);
  }
}
