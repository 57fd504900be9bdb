import type { MemoryLayout } from '../artifact/format.ts';
import { MalformedModule } from '../wasm/reader.ts';
import { connectCheckIn } from './webkit.ts';
import { widenImports } from './wide-imports.ts';

/** Where a program with threads gets the memory that they share. */
export const MEMORY_IMPORT = { module: 'zigpen.threads', name: 'memory' };

export interface Imports {
  wasi_snapshot_preview1: WebAssembly.ModuleImports;
  zigpen: WebAssembly.ModuleImports;
}

export function checkImports(module: WebAssembly.Module, provided: Imports): void {
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind === 'memory' && from === MEMORY_IMPORT.module) continue;
    const functions = Object.hasOwn(provided, from) ? provided[from as keyof Imports] : {};
    if (kind !== 'function' || !Object.hasOwn(functions, name)) {
      throw new MalformedModule(`it imports \`${name}\` from "${from}", and only WASI is provided`);
    }
  }
  const exported = (name: string, kind: string): boolean =>
    WebAssembly.Module.exports(module).some((each) => each.name === name && each.kind === kind);
  if (!exported('_start', 'function') || !exported('memory', 'memory'))
    throw new MalformedModule('it does not export `_start` and `memory`');
}

/** `imports` take pointers and sizes as numbers, whatever the program's width. */
export async function instantiate(
  module: WebAssembly.Module,
  { wordBytes }: MemoryLayout,
  imports: Imports,
  sharedMemory?: WebAssembly.Memory,
): Promise<WebAssembly.Instance> {
  const adapt = wordBytes === 8 ? widenImports : (functions: WebAssembly.ModuleImports) => functions;
  const instance = await WebAssembly.instantiate(module, {
    wasi_snapshot_preview1: adapt(imports.wasi_snapshot_preview1),
    zigpen: adapt(imports.zigpen),
    ...(sharedMemory && { [MEMORY_IMPORT.module]: { [MEMORY_IMPORT.name]: sharedMemory } }),
  });
  connectCheckIn(instance);
  return instance;
}
