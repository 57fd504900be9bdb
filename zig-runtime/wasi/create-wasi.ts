import { WASI } from '@bjorn3/browser_wasi_shim';
import type { FileChanges } from '../project/launch.ts';
import { createClocks, type Clocks } from './clocks.ts';
import { createFileSystem, type FileSystemOptions } from './files/create-file-system.ts';
import { changesIn } from './files/file-changes.ts';
import { GuestMemory } from './guest-memory.ts';
import { extensionImports } from './imports/extensions.ts';
import { guardImports } from './imports/guard.ts';
import { pathImports } from './imports/paths.ts';
import { processImports, type ProcessOptions } from './imports/process.ts';
import { readImports } from './imports/read.ts';
import { Socket } from './network/socket.ts';
import { socketImports, type SocketOptions } from './imports/sockets.ts';
import { timeImports } from './imports/time.ts';
import { writeImports } from './imports/write.ts';

export { ProcessExit } from './imports/process.ts';

export interface WasiOptions extends ProcessOptions, FileSystemOptions, SocketOptions {
  clocks?: Clocks;
  /** The size of the program's `usize`. Default: 4. */
  wordBytes?: 4 | 8;
}

export interface Wasi {
  /** All of `wasi_snapshot_preview1`. */
  imports: WebAssembly.ModuleImports;
  /** Our additions to it, which belong in the module "zigpen". */
  extensions: WebAssembly.ModuleImports;
  /** Call it before the program starts. */
  attach(memory: WebAssembly.Memory, isProtected?: GuestMemory['isProtected']): void;
  fileChanges(): FileChanges;
  isSocket(fd: number): boolean;
}

/**
 * The system calls of one run, answered as Linux answers a process whose standard streams are pipes.
 * Files live in memory. An exit throws `ProcessExit`.
 */
export function createWasi(options: WasiOptions): Wasi {
  const { clocks = createClocks(), wordBytes = 4 } = options;
  const memory = new GuestMemory(wordBytes);
  const { root, work, given, handles } = createFileSystem(options, clocks);
  const context = { memory, clocks, root, handles };
  const shim = new WASI([], [], handles, { debug: false });

  const imports = {
    ...shim.wasiImport,
    ...processImports(context, options),
    ...timeImports(context),
    ...pathImports(context),
    ...readImports(context, shim.wasiImport, options.random),
  };
  return {
    imports: { ...guardImports(imports, memory), ...writeImports(context) },
    extensions: guardImports({ ...extensionImports(context), ...socketImports(context, options) }, memory),
    fileChanges: () => changesIn(work, options.files, given),
    isSocket: (fd) => handles[fd] instanceof Socket,
    attach(guestMemory, isProtected) {
      if (isProtected) memory.isProtected = isProtected;
      memory.attach(guestMemory);
      shim.initialize({ exports: { memory: guestMemory } });
    },
  };
}
