// Which kind of wasm a program is compiled to. The user sets nothing: the source shows most needs, and the
// compiler's errors the rest.
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Program, Usize } from '../../../common/schema/program.ts';
import type { WasmTarget } from '../toolchain/wasm-target.ts';
import type { Needs } from '../attempts.ts';

const LINKED_LIBC_NOTICE = 'libc was linked, because the program needs it. Natively that takes `-lc`.';
const NARROW_LIBC_NOTICE =
  '`usize` has 32 bits in this program, because it links libc and names no width. Set `usize` to 64 for the native one.';

const STARTS_THREADS = /\bThread\.(?:spawn|Pool)\b|\btry \.spawn\(|\.concurrent\(|\.single_threaded\b/;
const STARTS_TASKS = /\.async\(/;
/** `async` may run a task on the spot, and only a program that waits or cancels can tell that it did. */
const WAITS =
  /\b(?:sleep|cancel|checkCancel|Queue|Select|Event|Condition|Semaphore|Mutex|RwLock|futexWait|listen|bind|Thread|atomic)\b/;

const LACKS_LIBC = /^dependency on libc must be explicitly specified|^C allocator is only available/;
const LACKS_THREADS = /^Cannot spawn thread when building in single-threaded mode/;

export interface TargetQuery {
  program: Pick<Program, 'zig' | 'usize' | 'libc'>;
  /** The Zig files, without their comments and literals. */
  code: string[];
  hasC: boolean;
  needs: Needs;
}

/** Without libc. */
export const defaultUsize = ({ zig, usize }: Pick<Program, 'zig' | 'usize'>): Usize =>
  usize ?? (zig === undefined ? 32 : 64);

export function planTarget({ program, code, hasC, needs }: TargetQuery): WasmTarget & { notices: string[] } {
  const mentions = (pattern: RegExp): boolean => code.some((text) => pattern.test(text));
  const libc = program.libc ?? (hasC || needs.libc === true);
  const wanted = defaultUsize(program);
  return {
    usize: libc ? (program.usize ?? 32) : wanted,
    libc,
    threads: needs.threads ?? (mentions(STARTS_THREADS) || (mentions(STARTS_TASKS) && mentions(WAITS))),
    notices: [
      ...(needs.libc ? [LINKED_LIBC_NOTICE] : []),
      ...(libc && wanted === 64 && program.usize === undefined ? [NARROW_LIBC_NOTICE] : []),
    ],
  };
}

/** On WASI, std needs libc for system calls too. That libc lacks most, and their hint says more than the linker would. */
const hasOtherAdvice = ({ hint }: Diagnostic): boolean => hint !== undefined && !hint.includes('libc');

/** What to add for another try; nothing if that would not help. */
export function needsOf(diagnostics: Diagnostic[], program: Pick<Program, 'libc'>, tried: WasmTarget): Needs {
  const says = (pattern: RegExp): boolean =>
    diagnostics.some((each) => pattern.test(each.message) && !hasOtherAdvice(each));
  return {
    ...(!tried.libc && program.libc === undefined && says(LACKS_LIBC) && { libc: true }),
    ...(!tried.threads && says(LACKS_THREADS) && { threads: true }),
  };
}

const ABOUT_WIDTH =
  /\b(?:[ui]size|c_u?long|u5|32[- ]bits?|64[- ]bits?|static.assert\w*)\b|^reached unreachable|^overflow of|\[[48]\]u8|pointer alignment|outside array/i;

/** Whether a 64-bit `usize` might remove this error. A program's own checks can say anything. */
export const mayDependOnWidth = (diagnostic: Diagnostic): boolean =>
  [diagnostic, ...diagnostic.notes].some(
    ({ message, sourceLine = '' }) =>
      ABOUT_WIDTH.test(message) || /@compileError\(|#\s*error\b/.test(sourceLine),
  );
