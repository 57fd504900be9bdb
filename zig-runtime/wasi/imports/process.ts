import { wasi } from '@bjorn3/browser_wasi_shim';
import { concatBytes } from '../../../common/text/concat-bytes.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { GuestMemory } from '../guest-memory.ts';
import { type Context, handleOf, type Imports } from './context.ts';

/** Thrown through the program's stack when it exits. */
export class ProcessExit extends Error {
  /** From 0 to 255, as a parent process would see it. */
  readonly code: number;

  constructor(status: number) {
    super(`The program exited with code ${status & 255}.`);
    this.name = 'ProcessExit';
    this.code = status & 255;
  }
}

export interface ProcessOptions {
  /** The program's name first. */
  args: string[];
  env: Record<string, string>;
}

/** The pair of functions that hands a list of strings to the program, sized in bytes. */
function stringListImports(name: string, strings: string[], memory: GuestMemory): Imports {
  const encoded = strings.map((text) => utf8Encode(`${text}\0`));
  const block = concatBytes(encoded);
  return {
    [`${name}_sizes_get`](count: number, size: number) {
      memory.setWord(count, encoded.length);
      memory.setWord(size, block.length);
    },
    [`${name}_get`](pointers: number, buffer: number) {
      memory.checked(pointers, memory.wordBytes * encoded.length);
      memory.bytes(buffer, block.length).set(block);
      encoded.forEach(({ length }, index) => {
        memory.setWord(pointers + memory.wordBytes * index, buffer);
        buffer += length;
      });
    },
  };
}

export function processImports(context: Context, { args, env }: ProcessOptions): Imports {
  const { memory, handles } = context;
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const notASocket = (fd: number): number => (handles[fd] ? wasi.ERRNO_NOTSOCK : wasi.ERRNO_BADF);
  return {
    ...stringListImports('args', args, memory),
    ...stringListImports('environ', variables, memory),
    proc_exit(status: number) {
      throw new ProcessExit(status);
    },
    proc_raise: () => wasi.ERRNO_NOSYS,
    fd_renumber(from: number, to: number) {
      const [moved, replaced] = [handleOf(context, from), handleOf(context, to)];
      // The shim would close a descriptor that is moved onto itself.
      if (from === to) return;
      replaced.fd_close();
      handles[to] = moved;
      handles[from] = undefined;
    },
    sock_accept: notASocket,
    sock_recv: notASocket,
    sock_send: notASocket,
    sock_shutdown: notASocket,
  };
}
