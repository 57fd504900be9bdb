import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validate } from '../../server/support/validate.ts';
import { fileNameFault } from '../../common/text/file-names.ts';
import { comparisonRequestSchema, runRequestSchema } from '../../common/schema/requests.ts';

const source = 'pub fn main() void {}';
const withFile = (name: string) => ({ source, files: { [name]: '' } });
const numbered = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.txt`, '']));

test.each<[string, unknown, string]>([
  ['no object', [], 'Must be a JSON object'],
  ['no root', { files: { 'a.zig': '' } }, 'has no main.zig'],
  ['two roots', withFile('main.zig'), 'not both'],
  ['an unknown field', { source, optimise: 'Debug' }, 'Unknown field "optimise". The fields are: source,'],
  ['a wrong type', { source: 1 }, 'source: Must be a string'],
  ['a wrong choice', { source, optimize: 'Fast' }, 'optimize: Must be one of "Debug", "ReleaseSafe"'],
  ['a long time-out', { source, timeoutMs: 30_001 }, 'timeoutMs: Must be at most 30000'],
  ['a fractional time-out', { source, timeoutMs: 1.5 }, 'timeoutMs: Must be a whole number'],
  ['65 files', { source, files: numbered(64) }, 'There are 65 files; the limit is 64'],
  ['bad base64', { source, files: { 'a.bin': { base64: '*' } } }, 'base64'],
  ['a number as a file', { source, files: { 'a.bin': 7 } }, 'files["a.bin"]: Must be text, or'],
  ['an absolute name', withFile('/tmp/a'), '"/tmp/a" is absolute'],
  ['a drive', withFile('C:a.zig'), 'is absolute'],
  ['a name that leaves', withFile('a/../../b'), "leave the program's folder"],
  ['a name that leaves by backslash', withFile('..\\b'), "leave the program's folder"],
  ['a backslash', withFile('a\\b'), 'backslash'],
  ['a line break in a name', withFile('a\nb'), '"a\\nb" holds a control character'],
  ['half a character in a name', withFile('a\ud800'), 'surrogate'],
  ['an empty name', withFile(''), 'is empty'],
  ['an empty part', withFile('a//b'), 'empty part'],
  ['a trailing slash', withFile('a/'), 'empty part'],
  ['a dot part', withFile('./a'), '"." part'],
  ['a long name', withFile('é'.repeat(128)), 'limit of 255 bytes'],
  ['a file that is a folder', { source, files: { a: '', 'a/b/c': '' } }, '"a" is both a file and a folder'],
  ['the root as a folder', withFile('main.zig/a'), '"main.zig" is both a file and a folder'],
  ['__proto__ as a file', JSON.parse('{"source":"","files":{"__proto__":"x"}}'), 'files: "__proto__"'],
  ['__proto__ as a variable', JSON.parse('{"source":"","env":{"__proto__":"x"}}'), 'env: "__proto__"'],
  ['a module with no file', { source, modules: { m: 'm.zig' } }, '"m.zig", which is not among the files'],
  ['a module on an inherited key', { source, modules: { m: 'constructor' } }, 'not among the files'],
  ['a module of data', { ...withFile('m.txt'), modules: { m: 'm.txt' } }, 'not a .zig or .zon file'],
  ['a module named as a flag', { ...withFile('m.zig'), modules: { '-fx': 'm.zig' } }, 'starts with a letter'],
  ['a module named as a file', { ...withFile('m.zig'), modules: { 'm.zig': 'm.zig' } }, 'drop its extension'],
  ['a module named std', { ...withFile('m.zig'), modules: { std: 'm.zig' } }, "one of Zig's own"],
  [
    'two build_options',
    { ...withFile('m.zig'), modules: { build_options: 'm.zig' }, options: {} },
    'from "options"',
  ],
  ['a null option', { source, options: { a: null } }, 'options.a: Must be a boolean, a number or a string'],
  ['an unnamed option', { source, options: { '': 1 } }, 'option name ""'],
  ['NUL in an argument', { source, args: ['a', 'b\0'] }, 'args[1]: An argument cannot hold a NUL'],
  ['NUL in a variable', { source, env: { A: '\0' } }, 'value of "A" cannot hold a NUL'],
  ['= in a variable name', { source, env: { 'A=B': '' } }, 'variable name "A=B"'],
  ['a million arguments', { source, args: Array(1e6).fill(0) }, 'limit of 20000 values'],
  ['many faults', { source, args: Array(8).fill(0) }, 'There are 3 more faults'],
])('refuses %s', (_what, request, detail) => {
  expect(() => validate(runRequestSchema, request)).toThrow(detail);
});

test('keeps a request at its limits whole', () => {
  const files = { ...numbered(59), 'a b/ü.zig': '', constructor: '', '..x': '', 'b.bin': { base64: 'AP8=' } };
  const request = { source, files, modules: { 'my-lib': 'a b/ü.zig' }, env: { A: 'b=c' }, timeoutMs: 30_000 };
  expect(validate(runRequestSchema, request)).toEqual(request);
});

test('holds each variant and input of a comparison to the same rules', () => {
  const variant = { name: 'A', source };
  const refusalOf = (comparison: object) => () => validate(comparisonRequestSchema, comparison);
  expect(refusalOf({ variants: [] })).toThrow('variants: Give at least 1');
  expect(refusalOf({ variants: Array(5).fill(variant) })).toThrow('variants: There are 5; the limit is 4');
  expect(refusalOf({ variants: [variant], inputs: Array(17).fill({ name: '' }) })).toThrow('the limit is 16');
  expect(refusalOf({ variants: [variant, { name: 'B' }] })).toThrow(
    'variants[1]: The program has no main.zig',
  );
  expect(refusalOf({ variants: [{ source }] })).toThrow('variants[0].name: Missing');
  expect(refusalOf({ variants: [variant], inputs: [{ name: '', args: ['\0'] }] })).toThrow(
    'inputs[0].args[0]',
  );
});

test('an accepted name is in its simplest form, and inside the folder on any system', () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'C', ':', '.', '..', '/', '\\', ' '), maxLength: 8 });
  fc.assert(
    fc.property(name, (candidate) => {
      fc.pre(fileNameFault(candidate) === undefined);
      expect(path.posix.resolve('/job', candidate)).toBe(`/job/${candidate}`);
      expect(path.win32.resolve('D:\\job', candidate)).toMatch(/^D:\\job\\./);
    }),
    { seed: 1, numRuns: 500 },
  );
});
