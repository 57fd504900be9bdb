import { since } from '../../hint-rule.ts';

const MAIN = /\bfn main\b/;
const NO_MAIN = /has no member named 'main'$|entry symbol not defined|undefined symbol: (?:__)?main/;
const BARE_STATEMENTS =
  'Statements cannot stand at the top of a file. Put them in `pub fn main() !void { … }`, or in `test { … }`.';

/** Code that was copied without its surroundings, or with too much of them. */
export const FRAGMENT_RULES = since('0.13', [
  {
    message: /^expected (?!type ')|^use of undeclared identifier '(?:amp|quot|lt|gt)'/,
    line: /&(?:amp|quot|lt|gt|#39|#x27);/,
    hint: 'This line has HTML escapes. Write `&`, `"`, `<` and `>` in place of `&amp;`, `&quot;`, `&lt;` and `&gt;`.',
  },
  {
    message: /^expected (?!type ')/,
    line: /^ {0,4}\d+[.:|]?\s+(?:\|\s+)?(?:const|var|pub|fn|test)\b/,
    hint: 'Line numbers seem to have been copied with the code. Delete them, so that a line starts like `pub fn main`.',
  },
  {
    message: /^expected .*'invalid (?:token|bytes)'/,
    program: /^\$ zig /m,
    hint: 'A shell command seems to have been copied with the code. Delete `$ zig run main.zig`, or the like, and its output.',
  },
  {
    message: /^expected ',' after field|^file cannot be a tuple/,
    line: /^\s*[@\w.[\]]+\s*(?:\(|[-+*/|]?=)/,
    topLevel: true,
    unlessProgram: MAIN,
    hint: BARE_STATEMENTS,
  },
  {
    message: /^expected type expression, found '(?:defer|errdefer|return|try)'|^'try' outside function scope/,
    topLevel: true,
    unlessProgram: MAIN,
    hint: BARE_STATEMENTS,
  },
  {
    message: /^expected type expression, found '\{'/,
    line: /^\s*(?:(?:inline )?(?:for|while|if)\b|\{)|;\s*$/,
    topLevel: true,
    unlessProgram: MAIN,
    hint: BARE_STATEMENTS,
  },
  {
    message: /^(?:testing allocator used when )?not testing|^Cannot use testing allocator/,
    hint: '`std.testing.allocator` exists only in a `test` block. In main, use `init.gpa`.',
  },
  {
    message: /^use of undeclared identifier 'std'/,
    hint: 'Add `const std = @import("std");` at the top of the file.',
  },
  {
    message: /^use of undeclared identifier '(?:expect|expectEqual|expectError|expectEqualStrings)'/,
    hint: 'Tutorials often leave out `const expect = std.testing.expect;` and the like. Add it at the top of the file.',
  },
  {
    message: /^no module named '\w+' available/,
    hint: 'Only `std` and `builtin` are there by name. Import a file with its extension, as in `@import("name.zig")`, or give it a name in `modules`. A package needs a `build.zig` that imports it, which "Add a package" in the playground writes.',
  },
  {
    message: /^'main' is not marked 'pub'/,
    hint: 'Write `pub fn main`, so that the start-up code can call it.',
    fix: { 'fn main': 'pub fn main' },
  },
  {
    message: NO_MAIN,
    program: /^fn main\(/m,
    hint: 'Write `pub fn main`, so that the start-up code can call it.',
  },
  {
    message: NO_MAIN,
    program: /\bpub fn build\(/,
    unlessProgram: MAIN,
    hint: 'This is a build script, which is not run here. Send the program itself, with its `pub fn main`, and use `modules` and `options` for what the script sets up.',
  },
  {
    message: NO_MAIN,
    hint: 'There is nothing to run. Add `pub fn main() void { … }` to main.zig, or a `test { … }` block, and use the code from there.',
  },
]);
