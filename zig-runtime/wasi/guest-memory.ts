import { wasi } from '@bjorn3/browser_wasi_shim';
import { MIB } from '../../common/schema/limits.ts';
import { fail } from './errno.ts';

const PATH_MAX = 4096;
const IOV_MAX = 1024;
const MAX_GATHERED_BYTES = 4 * MIB;

const NO_BYTES = new Uint8Array();
const pathDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The program's memory. Addresses are unsigned, and one that is out of range fails with EFAULT. */
export class GuestMemory {
  /** The size of its `usize`. */
  readonly wordBytes: 4 | 8;
  /** Whether the program itself would fault on those bytes, which a kernel answers with EFAULT. */
  isProtected: (address: number, length: number, writes: boolean) => boolean = () => false;
  #memory: WebAssembly.Memory | undefined;
  #bytes: Uint8Array = new Uint8Array();
  #view: DataView = new DataView(this.#bytes.buffer);

  constructor(wordBytes: 4 | 8) {
    this.wordBytes = wordBytes;
  }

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

  setWord(address: number, value: number): void {
    const view = this.checked(address, this.wordBytes);
    view.setUint32(address, value, true);
    if (this.wordBytes === 8) view.setUint32(address + 4, 0);
  }

  /** Checks an array of iovecs and every buffer that it names. */
  checkVectors(address: number, count: number, writes: boolean): void {
    if (count > IOV_MAX) fail(wasi.ERRNO_INVAL);
    const { wordBytes } = this;
    this.checked(address, count * 2 * wordBytes);
    for (let at = address; at < address + count * 2 * wordBytes; at += 2 * wordBytes) {
      const length = this.#word(at + wordBytes);
      if (length === 0) continue;
      this.checked(this.#word(at), length);
      if (this.isProtected(this.#word(at), length, writes)) fail(wasi.ERRNO_FAULT);
    }
  }

  /** The buffer that one iovec of a checked array names. */
  vector(address: number, index: number): Uint8Array {
    const at = address + index * 2 * this.wordBytes;
    const length = this.#word(at + this.wordBytes);
    return length > 0 ? this.bytes(this.#word(at), length) : NO_BYTES;
  }

  sizeOfVectors(address: number, count: number): number {
    let size = 0;
    for (let index = 0; index < count; index++) size += this.vector(address, index).length;
    return size;
  }

  /** Spreads `data` over the buffers of a checked array. */
  scatter(address: number, count: number, data: Uint8Array): void {
    for (let index = 0, at = 0; index < count; index++) {
      const buffer = this.vector(address, index);
      buffer.set(data.subarray(at, (at += buffer.length)));
    }
  }

  /** The buffers of a checked array, joined. They may all be one large block, so only the start is taken. */
  gather(address: number, count: number): Uint8Array {
    const data = new Uint8Array(Math.min(this.sizeOfVectors(address, count), MAX_GATHERED_BYTES));
    for (let index = 0, at = 0; index < count; index++) {
      const part = this.vector(address, index).subarray(0, data.length - at);
      data.set(part, at);
      at += part.length;
    }
    return data;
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

  #word(address: number): number {
    const high = this.wordBytes === 8 ? this.#view.getUint32(address + 4, true) : 0;
    return high * 2 ** 32 + this.#view.getUint32(address, true);
  }

  #refresh(): void {
    if (!this.#memory) throw new Error('A WASI function was called before attach(memory).');
    this.#bytes = new Uint8Array(this.#memory.buffer);
    this.#view = new DataView(this.#memory.buffer);
  }
}
