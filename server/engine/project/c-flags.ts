// A script's C flags reach a native compiler, so only those pass that can neither name a file nor load code.
import { quote } from '../../../common/schema/rules.ts';
import { local } from '../compiler/module-graph.ts';
import { inProject } from './graph.ts';
import { refuse } from './step-errors.ts';

const SWITCHES = `
  asynchronous-unwind-tables builtin common data-sections delete-null-pointer-checks dollars-in-identifiers
  exceptions fast-math finite-math-only freestanding function-sections gnu89-inline inline inline-functions
  math-errno ms-extensions omit-frame-pointer permissive plt rtti short-enums signed-char signed-zeros
  strict-aliasing strict-overflow trapping-math trapv tree-vectorize unroll-loops unsigned-char
  unwind-tables vectorize wrapv associative-math reciprocal-math rounding-math unsafe-math-optimizations
  declspec merge-all-constants optimize-sibling-calls strict-enums jump-tables`;

const ALLOWED = [
  /^-[DU][A-Za-z_][^\0\r\n]*$/,
  /^--?std=[\w:+]+$/,
  // With no comma, since -Wl, -Wa and -Wp pass on any flag.
  /^-W[\w=+#-]*$/,
  /^-(?:w|O[0-3szg]?|ansi|-?pedantic|-?pedantic-errors|nostdinc|nostdlibinc)$/,
  /^-f(?:excess-precision|strict-flex-arrays|trivial-auto-var-init|error-limit|bracket-depth)=\w+$/,
  new RegExp(`^-f(?:no-)?(?:${SWITCHES.trim().split(/\s+/).join('|')})$`),
  /^-f(?:visibility=\w+|fp-contract=\w+|no-builtin-\w+|no-sanitize(?:-trap|-recover)?=[\w,-]+)$/,
];

/** These mean nothing on our target, or would take away the lines that traces need. */
const IGNORED =
  /^-(?:g[\w-]*|pipe|pthread|l[cm]|lpthread|nostdlib|f(?:no-)?(?:PIC|pic|PIE|pie|lto|stack-[\w-]*|cf-protection[\w=]*|semantic-interposition|diagnostics-color[\w=]*)|m(?:arch|tune|cpu)=native)$/;

const TAKES_PATH = /^(-I|-isystem|-iquote|-idirafter|-include)(.*)$/;

/** `owner` is the folder of the package whose script gave the flags. */
export function checkCFlags(flags: string[], owner: string): { flags: string[]; paths: string[] } {
  const checked = { flags: [] as string[], paths: [] as string[] };
  for (let index = 0; index < flags.length; index++) {
    const next = (): string => flags[++index] ?? '';
    const given = flags[index]!;
    const flag = given === '-D' || given === '-U' ? given + next() : given;
    const [, name, joined] = TAKES_PATH.exec(flag) ?? [];
    if (name && !joined!.startsWith('-')) {
      const file = inProject(owner, joined || next());
      checked.flags.push(name, local(file));
      checked.paths.push(file);
    } else if (ALLOWED.some((pattern) => pattern.test(flag))) checked.flags.push(flag);
    else if (flag !== '' && !IGNORED.test(flag))
      refuse(`has the C flag ${quote(flag)}, which is not among the allowed ones`);
  }
  return checked;
}
