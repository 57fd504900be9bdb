import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { programFiles } from '../../common/schema/program-files.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import { RELEASES } from '../../releases/table.ts';
import { addHints } from '../../server/source/hints.ts';
import { useEngine } from '../support/engine.ts';
import { withMain } from '../support/zig.ts';
import { applyFix } from './apply-fix.ts';
import { checkBatch } from './check-batch.ts';

const zig = useEngine();

const HELPERS = `fn number() error{ Late, Lost, Odd }!u8 { return 1; }
fn text() ![]const u8 { if (false) return error.Odd; return "a"; }
fn work() error{Odd}!void {}
fn maybe() ?u8 { return null; }
`;
const body = (code, rest = '') => withMain(`    ${code}`, rest + HELPERS);

/** A name, a program, and for each of its fixes what the fixed program holds. */
const CASES = [
  ['an unused constant', body('const a = 1; // é'), '// é\n    _ = a;\n', '{ // é\n'],
  ['an unused variable', body('var a = maybe();'), '\n    _ = &a;\n'],
  ['an unused parameter', body('f(1);', 'fn f(a: u8) void {\n}\n'), '{\n    _ = a;\n}', 'f(_: u8)'],
  ['an unused capture', body('if (maybe()) |a| {}'), '|_|'],
  ['an unused pointer capture', body('var all = [_]u8{1};\n    for (&all) |*a| {}'), '|_|'],
  ['an unused index', body('for ("ab", 0..) |a, i| _ = a;'), 'for ("ab") |a|'],
  ['an unused error', body('work() catch |err| {};'), 'catch {}'],
  [
    'an unused payload',
    body('switch (@as(union(enum) { a: u8 }, .{ .a = 1 })) { .a => |a| {} }'),
    '.a => {}',
  ],
  ['a variable that is never mutated', body('var a: u8 = 1;\n    _ = a;'), 'const a: u8'],
  ['a constant that is assigned', body('const a: u8 = 1;\n    a += 1;'), 'var a: u8'],
  ['an array that is assigned', body('const a: [1]u8 = .{1};\n    a[0] = 2;'), 'var a: [1]u8'],
  ['a pointless discard', body('const a = maybe();\n    _ = a;\n    _ = a.?;'), 'maybe();\n    _ = a.?;'],
  ['an ignored value', body('maybe();'), '_ = maybe();'],
  ['an ignored error', body('work();'), '    try work();'],
  ['a discarded error', body('_ = number();'), '_ = try number();'],
  [
    'an error union for its payload',
    body('const a: u8 = std.fmt.parseInt(u8, "1", 10);\n    _ = a;'),
    '= try std.fmt',
  ],
  ['an error union in a sum', body('const a = number();\n    _ = 1 + a;'), 'const a = try number();'],
  ["an error union's field", body('_ = text().len;'), '(try text()).len'],
  ["an error union's element", body('const a = text();\n    _ = a[0];'), 'const a = try text();'],
  ['an error union in a loop', body('for (text()) |_| {}'), 'for (try text())'],
  [
    'an error union that is printed',
    body('std.debug.print("{d} {d}", .{ 1, number() });'),
    '1, try number()',
  ],
  [
    'an ignored error where none can be returned',
    body('_ = &f;', 'fn f() void {\n    work();\n}\n'),
    'f() !void {\n    try work();',
  ],
  [
    'a try where no error can be returned',
    body('_ = &f;', 'fn f() void {\n    try work();\n}\n'),
    'f() !void',
  ],
  ['an ignored error in a defer', body('defer work();'), 'defer work() catch {};'],
  [
    'missing errors in a switch',
    body('_ = number() catch |err| switch (err) {\n        error.Odd => 0, // é\n    };'),
    '// é\n        error.Late => @panic("TODO"),\n        error.Lost => @panic("TODO"),\n    };',
    '\n        else => |other| return other,\n    };',
  ],
  [
    'missing tags on one line',
    body('switch (@as(enum { a, @"b c", @"if" }, .a)) { .a => {} }'),
    '{}, .@"b c" => @panic("TODO"), .@"if" =>',
  ],
  [
    'no import of std',
    '//! About.\npub fn main() void {\n    std.debug.print("", .{});\n}\n',
    '//! About.\nconst std = @import("std");\npub',
  ],
  ['no alias', body('print("", .{});'), '"std");\nconst print = std.debug.print;\n'],
  [
    'bare statements',
    'fn one() u8 {\n    return 1;\n}\n\nconst a = one();\nstd.debug.print("é{d}", .{a});\n',
    '}\n\npub fn main() !void {\n    const a = one();\n    std.debug.print("é{d}", .{a});\n}\n',
  ],
  ['a statement below main', 'pub fn main() void {\n}\n@panic("a");\n', 'void {\n    @panic("a");\n}\n'],
].map(([name, source, ...fixed]) => ({ name, source, fixed }));

describe.each(RELEASES)('on $id', ({ id }) => {
  let outcomes;
  beforeAll(async () => {
    const checked = await checkBatch(
      zig.engine,
      id,
      CASES.map(({ source }) => source),
    );
    const fixed = checked.map(
      ([first], index) => first.fixes?.map((fix) => applyFix(CASES[index].source, fix)) ?? [],
    );
    const rechecked = await checkBatch(zig.engine, id, fixed.flat());
    outcomes = fixed.map((sources) => sources.map((source) => ({ source, diagnostics: rechecked.shift() })));
  });

  test.each(CASES)('$name', (each) => {
    expect(outcomes[CASES.indexOf(each)]).toEqual(
      each.fixed.map((part) => ({ source: expect.stringContaining(part), diagnostics: [] })),
    );
  });

  test("an error inside std keeps Zig's place, and gains the user's", async () => {
    const source = withMain(
      '    show(1);',
      'fn show(x: u8) void {\n    std.debug.print("{d} {d}", .{x});\n}\n',
    );
    expect((await zig.engine.check({ source, zig: id })).diagnostics).toMatchObject([
      {
        file: expect.stringMatching(/^std\//),
        origin: { file: 'main.zig', line: 6, sourceLine: expect.stringContaining('{d} {d}') },
      },
    ]);
  });
});

test('whatever the code and the place, edits are in order and inside the file', () => {
  const words =
    'const var fn main test switch catch for try defer a _ std . , ; : = | * ! ( ) { } [ ] => .. "é" \n'.split(
      ' ',
    );
  const messages = [
    ...['local constant', 'local variable', 'function parameter', 'capture'].map((what) => `unused ${what}`),
    ...[
      'local variable is never mutated',
      'cannot assign to constant',
      'pointless discard of capture',
      "value of type 'u8' ignored",
    ],
    ...[
      "consider using 'try'",
      'cannot format error union',
      "invalid operands to binary expression: 'u8' and 'error_union'",
    ],
    ...[
      'switch must handle all possibilities',
      "use of undeclared identifier 'std'",
      "expected ',' after field",
    ],
    ...["root source file struct 'time' has no member named 'sleep'", 'extra capture in for loop'],
  ];
  const code = fc.array(fc.constantFrom(...words), { maxLength: 25 }).map((picked) => picked.join(' '));
  const property = fc.property(
    code,
    fc.constantFrom(...messages),
    fc.nat(3),
    fc.nat(60),
    (source, message, line, column) => {
      const place = { file: 'main.zig', line, column };
      const diagnostic = {
        severity: 'error',
        ...place,
        message,
        notes: [{ ...place, message: "unhandled error value: 'error.A'" }],
      };
      const [{ fixes = [] }] = addHints([diagnostic], programFiles({ source }), descriptorOf('0.17').hints);
      const lines = source.split('\n');
      for (const { edits } of fixes) {
        const positions = edits.flatMap((edit) => [
          [edit.line, edit.column],
          [edit.endLine, edit.endColumn],
        ]);
        expect(positions).toEqual(positions.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
        for (const [line, column] of positions)
          expect(column - 1).toBeLessThanOrEqual(Buffer.byteLength(lines[line - 1]));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

// At this size anything quadratic would run far past the time-out.
test.each(['fn a() ', 'a.', '(', '\n', 'a;', 'const a = ', '"",.{'])('a file full of %j', (piece) => {
  const source = `${piece.repeat(200_000 / piece.length)}a.sleep("-" ** 2);`;
  const place = {
    file: 'main.zig',
    line: source.split('\n').length,
    column: source.split('\n').at(-1).length - 5,
  };
  const messages = [
    "binary operator '*' has whitespace",
    "struct 'time' has no member named 'sleep'",
    "consider using 'try'",
    'cannot assign to constant',
    "expected ',' after field",
  ];
  const diagnostics = Array.from({ length: 30 }, (_, index) => ({
    severity: 'error',
    ...place,
    message: messages[index % 5],
    notes: [],
  }));
  const reply = addHints(diagnostics, programFiles({ source }), descriptorOf('0.17').hints);
  expect(JSON.stringify(reply).length).toBeLessThan(2 ** 21);
});
