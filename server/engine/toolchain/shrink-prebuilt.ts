// The prebuilt object for Debug must have Debug's layouts and error tracing, but need not have its
// size and slowness. So Zig emits it as LLVM IR, which is edited here and then optimized.
import { PREBUILT_LIBRARY_DIR } from '../../../zig-runtime/link/places.ts';

/** Throws if the object knows an error that `errorsSource`, zigpen/errors.zig, does not list. */
export function checkErrorList(ir: string, errorsSource: string): void {
  const table = /constant \[\d+ x \{ ptr, i32 \}\] \[\{ ptr, i32 \} undef.*/.exec(ir)?.[0];
  if (!table) throw new Error("The prebuilt object's IR has no table of error names; is this Zig 0.16.0?");
  const strings = new Map([...ir.matchAll(/^(@\d+) = .* c"(\w+)\\00"/gm)].map(([, id, text]) => [id, text]));
  const known = [...table.matchAll(/ptr (@\d+)/g)].map(([, id]) => strings.get(id));
  const missing = known.filter((name) => !errorsSource.includes(`error.${name},`));
  if (missing.length > 0) throw new Error(`zigpen/errors.zig must also list ${missing.join(', ')}.`);
}

/** LLVM's wasm back end merges equal calls whatever they are marked, unless it is told not to at all. */
export const OPTIMIZER_FLAGS = ['--target=wasm32-wasi', '-Oz', '-mllvm', '-enable-tail-merge=false'];

type Edit = [RegExp | string, string];

export const OPTIMIZER_EDITS: Edit[] = [
  [/^(attributes #\d+ = \{)(?=.*"target-cpu")/gm, '$1 minsize optsize'],
  // The post-link step needs this function as it is, and a line for each call of it.
  [
    'define internal fastcc void @builtin.returnError(',
    'define weak hidden fastcc void @builtin.returnError(',
  ],
  [/^(attributes #\d+ = \{) noinline \}/gm, '$1 noinline nomerge }'],
  // It also reads from its line which slot of a vtable an indirect call takes.
  [/^(.* call fastcc .*? %\d+\(.*\))(, !dbg )/gm, '$1 nomerge$2'],
  // A leak's trace often passes through these, and has room for only a few frames: they must all count.
  [
    /^(define internal fastcc .* @Io\.Writer\.(?:write|writeAll|writeByte|writeSplat|writeSplatAll|splat\w+|align\w+|printIntAny\w+|printFloat\w+|Allocating\.(?:drain|growingRebase|ensure\w+))\(.* unnamed_addr)/gm,
    '$1 noinline',
  ],
  // Of the debug information, only lines and function names are used.
  [
    /emissionKind: FullDebug, enums: !\d+, globals: !\d+/g,
    'emissionKind: LineTablesOnly, nameTableKind: None',
  ],
  [/^ +#dbg_.*\n/gm, ''],
];

export function prepareForOptimizer(ir: string, libDir: string): string {
  const asIr = (text: string): string =>
    text.replace(/[^ -!#-[\]-~]/gu, (character) => encodeURIComponent(character).replaceAll('%', '\\'));
  const edits: Edit[] = [
    ...OPTIMIZER_EDITS,
    [`directory: "${asIr(libDir)}`, `directory: "${PREBUILT_LIBRARY_DIR}`],
  ];
  return edits.reduce((text, [pattern, replacement]) => {
    const edited = text.replaceAll(pattern, replacement);
    if (edited === text) throw new Error(`The prebuilt object's IR has no ${pattern}; is this Zig 0.16.0?`);
    return edited;
  }, ir);
}
