import type { Manifest } from '../artifact/format.ts';
import { MIB } from '../../common/schema/limits.ts';
import { lastAtOrBefore } from '../../common/text/search.ts';
import type { Guest } from './guest.ts';

/** Zig's default. It lies at the bottom of memory, so running off it wraps the pointer around. */
const DATA_STACK_BYTES = 16 * MIB;
const DATA_STACK_MARGIN = 4096;
const MAX_TRAP_FRAMES = 100;

export interface Trap {
  /** What stderr gets, where Zig's own handler would have named the signal. */
  headline: string;
  message: string;
  stack: number[];
  skippedFrames: boolean;
}

/** V8 and JavaScriptCore throw a RangeError for a full call stack, and SpiderMonkey an InternalError. */
export const isCallStackOverflow = (error: Error): boolean =>
  error.name === 'InternalError' || (error instanceof RangeError && /call stack/i.test(error.message));

function explain(error: Error, guest: Guest): Pick<Trap, 'headline' | 'message'> {
  if (isCallStackOverflow(error)) {
    return {
      headline: 'Stack overflow',
      message:
        'Stack overflow: the calls nested too deeply. Look for recursion that never ends. A browser allows a few thousand calls and the server some 100,000; to go deeper, use a loop and a list.',
    };
  }
  const stackPointer = guest.global('stackPointer');
  if (stackPointer > DATA_STACK_BYTES || stackPointer < DATA_STACK_MARGIN) {
    return {
      headline: 'Stack overflow',
      message:
        'Stack overflow: local variables filled the 16 MiB stack. Look for recursion that never ends, or move large arrays to an allocator or a global.',
    };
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
  if (/table|signature|null function|indirect/i.test(error.message)) {
    return {
      headline: 'Segmentation fault',
      message: 'The program called a function pointer that is undefined, null or of another type.',
    };
  }
  return {
    headline: 'Segmentation fault',
    message:
      'The program used a pointer that leads outside its memory. Look for an `undefined` or dangling pointer or slice.',
  };
}

/** Only the engine knows which instruction trapped, and not every engine tells. */
function trapSite(error: Error, trapSites: Manifest['trapSites'], codeOffset: number): number {
  const offset = /wasm-function\[\d+\]:(0x[0-9a-f]+)/.exec(error.stack ?? '')?.[1];
  if (offset === undefined) return 0;
  const index = lastAtOrBefore(trapSites.length, (at) => trapSites[at]![0], Number(offset) - codeOffset);
  return trapSites[index]?.[1] ?? 0;
}

export function describeTrap(error: Error, guest: Guest, { trapSites }: Manifest, codeOffset: number): Trap {
  const stack = [trapSite(error, trapSites, codeOffset), ...guest.stack()].filter((site) => site !== 0);
  return {
    ...explain(error, guest),
    stack: stack.slice(0, MAX_TRAP_FRAMES),
    skippedFrames: stack.length > MAX_TRAP_FRAMES,
  };
}
