import { NO_FAULT, StopReason, type Manifest } from '../artifact/format.ts';
import { NULL_PAGES_END } from '../artifact/layout.ts';
import type { CallSites } from '../artifact/call-sites.ts';
import { MIB } from '../../common/schema/limits.ts';
import { lastAtOrBefore } from '../../common/text/search.ts';
import { Op } from '../wasm/instructions.ts';
import { findFault } from './faults.ts';
import type { Guest } from './guest.ts';

/** Zig's default. It lies at the bottom of memory, so running off it wraps the pointer around. */
const DATA_STACK_BYTES = 16 * MIB;
const MAX_TRAP_FRAMES = 100;

export interface Trap {
  /** What stderr gets, where Zig's own handler would have named the signal. */
  headline: string;
  message: string;
  stack: number[];
  freeStack?: number[];
  skippedFrames: boolean;
}

/** What an engine says of a trap, in a form that can leave the thread that it happened on. */
export interface TrapReport {
  message: string;
  isCallStackOverflow: boolean;
  /** Of the innermost instructions in the module. Not every engine tells. */
  offsets: number[];
}

/** V8 and JavaScriptCore throw a RangeError for a full call stack, and SpiderMonkey an InternalError. */
const isCallStackOverflow = (error: Error): boolean =>
  error.name === 'InternalError' || (error instanceof RangeError && /call stack/i.test(error.message));

/** Only `longjmp` throws one. */
const isWasmException = (thrown: unknown): boolean => String(thrown) === '[object WebAssembly.Exception]';
const STRAY_JUMP = 'longjmp found no setjmp';

export class EngineTrap extends Error {
  readonly report: TrapReport;

  constructor(report: TrapReport) {
    super(report.message);
    this.report = report;
  }

  static report(thrown: unknown): TrapReport {
    const error =
      thrown instanceof Error ? thrown : new Error(isWasmException(thrown) ? STRAY_JUMP : String(thrown));
    const frames = [...(error.stack ?? '').matchAll(/wasm-function\[\d+\]:(0x[0-9a-f]+)/g)];
    return {
      message: error.message.slice(0, 200),
      isCallStackOverflow: isCallStackOverflow(error),
      offsets: frames.slice(0, 2).map(([, offset]) => Number(offset)),
    };
  }

  /** Throws again what is no trap. */
  static from(error: unknown): EngineTrap {
    if (isWasmException(error)) return new EngineTrap(EngineTrap.report(error));
    const isTrap =
      error instanceof WebAssembly.RuntimeError || (error instanceof Error && isCallStackOverflow(error));
    if (!isTrap) throw error;
    return new EngineTrap(EngineTrap.report(error));
  }
}

const BAD_POINTER = {
  headline: 'Segmentation fault',
  message:
    'The program used a pointer that leads outside its memory. Look for an `undefined` or dangling pointer or slice.',
};

function overflowedStack(guest: Guest): string | undefined {
  const isSpawned = guest.global('stackLimit') > 0;
  if (isSpawned)
    return guest.global('stopReason') === StopReason.stackOverflow ? "a thread's stack" : undefined;
  const stackPointer = guest.global('stackPointer');
  // The stack comes first in memory, so a pointer beyond the linker's data has wrapped around.
  const hasWrapped = stackPointer > Math.max(DATA_STACK_BYTES, guest.layout.pageTable);
  return hasWrapped || stackPointer < NULL_PAGES_END
    ? 'the 16 MiB stack, or the `stack_size` that build.zig set'
    : undefined;
}

/** Firefox says only "index out of bounds", of a table as of memory, so the instruction must tell. */
function isBadCall({ message, offsets: [offset = -1] }: TrapReport, { wasm }: TrapContext): boolean {
  if (/table|signature|null function|indirect/i.test(message)) return true;
  return (
    /out of bounds/.test(message) &&
    (wasm[offset] === Op.callIndirect || wasm[offset] === Op.tailCallIndirect)
  );
}

function explain(
  error: TrapReport,
  guest: Guest,
  context: TrapContext,
): Omit<Trap, 'stack' | 'skippedFrames'> {
  const mismatched = context.manifest.mismatched?.[guest.global('stopReason') - StopReason.firstMismatch];
  if (mismatched) {
    return {
      headline: `Signature mismatch in a call of ${mismatched}`,
      message: `\`${mismatched}\` is declared with other parameters or another result than it is defined with, and WebAssembly cannot make such a call. Make the \`extern fn\` match the definition, with \`...\` if that has it.`,
    };
  }
  if (error.message === STRAY_JUMP) {
    return {
      headline: 'Segmentation fault',
      message: 'The program called `longjmp` after the function that called `setjmp` had returned.',
    };
  }
  if (error.isCallStackOverflow) {
    return {
      headline: 'Stack overflow',
      message:
        'Stack overflow: the calls nested too deeply. Look for recursion that never ends. A browser allows a few thousand calls and the server some 100,000; to go deeper, use a loop and a list.',
    };
  }
  const stack = overflowedStack(guest);
  if (stack) {
    return {
      headline: 'Stack overflow',
      message: `Stack overflow: local variables filled ${stack}. Look for recursion that never ends, or move large arrays to an allocator or a global.`,
    };
  }
  const pointers = [guest.global('badRead'), guest.global('badWrite')];
  if (pointers.some((pointer) => pointer >= 0 && pointer !== NO_FAULT)) {
    const fault = findFault(guest, context.sites);
    if (!fault) return BAD_POINTER;
    const { address, ...explanation } = fault;
    return { headline: `Segmentation fault at address 0x${address.toString(16)}`, ...explanation };
  }
  if (/unreachable/i.test(error.message)) {
    return {
      headline: 'Illegal instruction',
      message:
        'The program reached a trap: `@trap()`, `@breakpoint()`, or `unreachable` in a build without safety checks.',
    };
  }
  if (/divi|remainder|overflow|unrepresentable/i.test(error.message)) {
    return {
      headline: 'Arithmetic exception',
      message: 'The program divided by zero, or overflowed a division, where no safety check guarded it.',
    };
  }
  if (isBadCall(error, context)) {
    return {
      headline: 'Segmentation fault',
      message: 'The program called a function pointer that is undefined, null or of another type.',
    };
  }
  return BAD_POINTER;
}

/** `offset` counts from the start of the code section's contents. */
export const siteAt = ({ trapSites }: Manifest, offset: number): number =>
  trapSites[lastAtOrBefore(trapSites.length, (at) => trapSites[at]![0], offset)]?.[1] ?? 0;

export interface TrapContext {
  manifest: Manifest;
  sites: CallSites;
  /** The module that ran, and where its code section's contents begin. */
  wasm: Uint8Array;
  codeOffset: number;
}

/** A trap in the post-link step's own functions is placed at their caller. */
function trapSite({ offsets }: TrapReport, guest: Guest, { manifest, codeOffset }: TrapContext): number {
  const offset = offsets.map((each) => each - codeOffset).find((each) => each < manifest.supportOffset);
  return offset === undefined ? guest.global('trapSite') || 0 : siteAt(manifest, offset);
}

export function describeTrap({ report }: EngineTrap, guest: Guest, context: TrapContext): Trap {
  const stack = [trapSite(report, guest, context), ...guest.stack()].filter((site) => site !== 0);
  return {
    ...explain(report, guest, context),
    stack: stack.slice(0, MAX_TRAP_FRAMES),
    skippedFrames: stack.length > MAX_TRAP_FRAMES,
  };
}
