import { removedBuiltin, SYNTAX_ERROR } from '../../shared/hints/language.ts';
import { renames } from '../../shared/hints/members.ts';
import type { HintRule } from '../../hint-rule.ts';

const MODES = { Debug: 'debug', ReleaseSafe: 'safe', ReleaseFast: 'fast', ReleaseSmall: 'small' };

/** Only a string of one byte can be made with `@splat`. */
function repeatedByte({ name = '' }: Record<string, string>): string | undefined {
  const byte = /^"([^\\'$]|\\[^x])"$/.exec(name)?.[1];
  return byte && `&@as([$it]u8, @splat('${byte}'))`;
}

export const LANGUAGE_RULES: HintRule[] = [
  {
    // With no spaces, `a**b` reads as a product of `a` and a pointer type.
    message: /^binary operator '\*' has whitespace|^expected type 'type', found /,
    line: /["}\w)] *\*\* *[\w(@]/,
    hint: "`**` is gone. Fill an array with `const zeros: [4]u8 = @splat(0);`, and repeat a character with `&@as([20]u8, @splat('-'))`.",
    fix: {
      '= .{$a} ** $it;': '= @splat($a);',
      '.{$a} ** $it': '@as([$it]@TypeOf($a), @splat($a))',
      '[_]$b{$a} ** $it': '@as([$it]$b, @splat($a))',
      '$name ** $it': repeatedByte,
    },
  },
  {
    message: SYNTAX_ERROR,
    line: /\berrdefer *\|/,
    hint: '`errdefer` no longer captures the error. Look at it where the function is called: `work() catch |err| { …; return err; };`.',
  },
  removedBuiltin(
    'cImport|cInclude|cDefine|cUndef',
    '`@cImport` is gone. Declare the C functions that you call, as in `extern "c" fn puts(text: [*:0]const u8) c_int;`, or choose Zig 0.16.',
  ),
  {
    missing: Object.keys(MODES).map((mode) => `lang.Optimize.${mode}`),
    hint: 'The optimize modes are now `.debug`, `.safe`, `.fast` and `.small`.',
    fix: renames(MODES),
  },
  {
    message: /^type 'void' does not support array initialization syntax/,
    hint: '`void{}` is gone. The value of `void` is empty braces: `const nothing = {};`.',
    fix: { 'void{}': '{}' },
  },
  { message: /^signed integer cannot have bit width 0/, hint: '`i0` is gone. Use `u0`.', fix: { i0: 'u0' } },
];
