import { expect, test } from 'vitest';
import { placeText } from '../../common/failures/failure-text.ts';
import { followFailure } from '../../common/failures/follow-failure.ts';
import { failureAt } from '../../web/editor/fail-hover.ts';

const BEFORE = 'a();\n  try b();\n  try b();\nc();';
const FAIL = { kind: 'call', file: 'a.zig', line: 3, column: 3, occurrence: 1, error: null } as const;

test.each([
  ['a line above', { 'a.zig': `x();\n${BEFORE}` }, 'a.zig:4:3'],
  ['a line below', { 'a.zig': `${BEFORE}\nx();` }, 'a.zig:3:3'],
  ['its own line, in bytes', { 'a.zig': 'a();\n  try b();\n  @"é" = try b();\nc();' }, 'a.zig:3:11'],
  ['both sides', { 'a.zig': '\na();\ntry b();\n    try b( );\nd();' }, 'a.zig:4:5'],
  ['a `try` in its place', { 'a.zig': 'a();\n  try b();\n  try x();\n  try b();\nc();' }, 'a.zig:4:3'],
  ['that, and the end', { 'a.zig': 'a();\n  try b();\n  try x();\n  try b();\nd();' }, 'a.zig:4:3'],
  ['its operand', { 'a.zig': 'a();\n  try b();\n  try b(1);\nc();' }, 'a.zig:3:3'],
  ["its file's name", { 'src/b.zig': BEFORE }, 'src/b.zig:3:3'],
  ['its keyword', { 'a.zig': 'a();\n  try b();\n  b() catch {};\nc();' }, undefined],
  ['its file', {}, undefined],
])('a failure follows an edit of %s', (_, after, place) => {
  const moved = followFailure(FAIL, { 'a.zig': BEFORE }, after);
  expect(moved && placeText(moved)).toBe(place);
});

test('a failure whose line is deleted does not pass to the next `try`', () => {
  const [before, after] = ['\n\n  try b();\n  try c();', '\n\n  try c();'];
  expect(followFailure(FAIL, { 'a.zig': before }, { 'a.zig': after })).toBeUndefined();
});

test.each([{ line: 0 }, { line: 99 }, { column: 2 ** 50 }])('a failure at %o blocks no edit', (place) => {
  expect(() => followFailure({ ...FAIL, ...place }, { 'a.zig': BEFORE }, { 'a.zig': 'x' })).not.toThrow();
});

test.each([
  ['try parse(a);', 'try', 'call'],
  ['try expectation(a);', 'try', 'call'],
  ['try expect(a);', 'try', undefined],
  ['try std.testing.expectEqual(1, a);', 'try', undefined],
  ['testing.expect(a) catch {};', 'catch', undefined],
  ['a() catch unreachable;', 'catch', undefined],
  ['  .next() orelse 0;', 'orelse', 'call'],
  ['try expect(try gpa.create(u8));', 'create', 'allocation'],
])('the hover in `%s` on `%s` offers %s', (text, word, kind) => {
  const start = text.indexOf(word);
  expect(failureAt(text, start, start + word.length)?.kind).toBe(kind);
});
