import { WASI } from '@bjorn3/browser_wasi_shim';
import { createClocks } from './clocks.ts';
import { createFileSystem, type FileSystemOptions } from './files/create-file-system.ts';
import { GuestMemory } from './guest-memory.ts';
import { guardImports } from './imports/guard.ts';
import { pathImports } from './imports/paths.ts';
import { processImports, type ProcessOptions } from './imports/process.ts';
import { timeImports } from './imports/time.ts';
import { writeImports } from './imports/write.ts';

export { ProcessExit } from './imports/process.ts';

export interface WasiOptions extends ProcessOptions, FileSystemOptions {}

export interface Wasi {
  /** All of `wasi_snapshot_preview1`. */
  imports: WebAssembly.ModuleImports;
  /** Call it before the program starts. */
  attach(memory: WebAssembly.Memory): void;
}

/**
 * The system calls of one run, answered as Linux answers a process whose standard streams are pipes.
 * Files live in memory. An exit throws `ProcessExit`.
 *
 * @example
 * const wasi = createWasi({ args: ['main'], env: {}, stdin: new Uint8Array(), files: new Map(), write });
 * const { exports } = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: wasi.imports });
 * wasi.attach(exports.memory);
 * exports._start();
 */
export function createWasi(options: WasiOptions): Wasi {
  const memory = new GuestMemory();
  const clocks = createClocks();
  const { root, handles } = createFileSystem(options, clocks);
  const context = { memory, clocks, root, handles };
  const shim = new WASI([], [], handles, { debug: false });

  const imports = {
    ...shim.wasiImport,
    ...processImports(context, options),
    ...timeImports(context),
    ...pathImports(context),
  };
  return {
    imports: { ...guardImports(imports, memory), ...writeImports(context) },
    attach(guestMemory) {
      memory.attach(guestMemory);
      shim.initialize({ exports: { memory: guestMemory } });
    },
  };
}
