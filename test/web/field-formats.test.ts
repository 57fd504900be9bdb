import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatArgs,
  formatEnv,
  formatOptions,
  parseArgs,
  parseEnv,
  parseOptions,
} from '../../web/playground/field-formats.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...' "\'\\=\n\u2028a1') }),
);
const table = (value) => fc.dictionary(fc.stringMatching(/^[A-Za-z]\w*$/), value, { noNullPrototype: true });

test.each([
  ['arguments', fc.array(text), formatArgs, parseArgs],
  ['an environment', table(text), formatEnv, parseEnv],
  [
    'build options',
    table(fc.oneof(text, fc.boolean(), fc.integer(), fc.constantFrom(0.5, 1e21, 'true'))),
    formatOptions,
    parseOptions,
  ],
])('%s read back as they were written', (_, values, format, parse) => {
  fc.assert(
    fc.property(values, (value) => void expect(parse(format(value))).toEqual(value)),
    { seed: 1, numRuns: 500 },
  );
});

test('arguments are quoted as in a shell', () => {
  expect(parseArgs(`-v  --name="two words" 'a "b"' c\\ d "" C:\\dir`)).toEqual([
    '-v',
    '--name=two words',
    'a "b"',
    'c d',
    '',
    'C:\\dir',
  ]);
});

test('an option is a boolean, a number or else a string', () => {
  expect(parseOptions('a = true\n\nb=-3\nc=1.2.3\nd="4"')).toEqual({ a: true, b: -3, c: '1.2.3', d: '4' });
});

test.each([
  [parseArgs, 'say "hi', 'A " is not closed.'],
  [parseEnv, 'A=1\nB', 'Line 2 is not of the form name=value.'],
  [parseEnv, 'A=1\nA=2', 'A is given twice.'],
  [parseOptions, 'a="C:\\dir"', 'not a well-formed string'],
])('bad text says what to fix (%#)', (parse, typed, message) => {
  expect(() => parse(typed)).toThrow(message);
});
