import { ExportKind, type DefinedFunction, type Module } from '../wasm/module.ts';
import { readBody, type Body } from './function-body.ts';

/** The prebuilt object exports each function of its `Io` vtable under this prefix. */
export const IO_EXPORT_PREFIX = 'zigpen.io.';

/** How std calls through the vtable. A test holds the whole library to this form. */
export const VTABLE_CALL = /\bvtable\.(\w+)\(/g;

/** `Io.operate` serves files and sockets in one function, but only `Io.net` asks it for sockets. */
const SOCKET_TRANSFER = /^Io\.Threaded\.net(Read|Write|Send|Receive)/;

export interface LivenessOptions {
  /** The source line of an indirect call. Without it, all of the vtable stays. */
  sourceLineAt: ((fn: DefinedFunction, address: number) => string) | undefined;
}

/**
 * The bodies of the functions that can run.
 *
 * The linker keeps all of `Io`, most of a module, because one vtable points at it. But std names
 * the slot at each call, so the slots that no live call names are dead.
 */
export function readLiveBodies(
  module: Module,
  { sourceLineAt }: LivenessOptions,
): Map<DefinedFunction, Body> {
  const ioSlots = new Map<string, number>();
  const pending = module.start === undefined ? [] : [module.start];
  for (const { name, kind, index } of module.exports) {
    if (kind !== ExportKind.function) continue;
    if (name.startsWith(IO_EXPORT_PREFIX)) ioSlots.set(name.slice(IO_EXPORT_PREFIX.length), index);
    else pending.push(index);
  }
  const ioFunctions = new Set(sourceLineAt ? ioSlots.values() : []);
  for (const index of module.tableFunctions) if (!ioFunctions.has(index)) pending.push(index);

  const bodies = new Map<DefinedFunction, Body>();
  const socketTransfers: number[] = [];
  let usesSockets = !sourceLineAt;
  while (pending.length > 0) {
    const index = pending.pop()!;
    const fn = module.functions[index - module.imports.length];
    if (!fn || bodies.has(fn)) continue;
    if (!usesSockets && SOCKET_TRANSFER.test(fn.name ?? '')) {
      socketTransfers.push(index);
      continue;
    }
    if (fn.name?.startsWith('Io.net.')) {
      usesSockets = true;
      pending.push(...socketTransfers.splice(0));
    }
    const body = readBody(module.code, fn);
    bodies.set(fn, body);
    for (const { callee, start } of body.operations) {
      if (callee !== undefined) pending.push(callee);
      else if (sourceLineAt) {
        for (const [, slot] of sourceLineAt(fn, start).matchAll(VTABLE_CALL))
          pending.push(ioSlots.get(slot!) ?? -1);
      }
    }
  }
  return bodies;
}
