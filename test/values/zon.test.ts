// Builds random types and values, and holds what frames show against `std.zon.stringify` in the same program.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Variable } from '../../common/schema/result.ts';
import type { Program } from '../../common/schema/program.ts';
import { useEngine } from '../support/engine.ts';

const zig = useEngine();
const SEED = Number(process.env.ZIGPEN_TEST_SEED ?? 21);
const VALUES_PER_PROGRAM = 60;

/** Zig code for a type, and for values of it. */
interface Shape {
  type: string;
  values: fc.Arbitrary<string>;
  /** If it may be a field of a packed struct. */
  bits?: number;
}

const NAMES = ['a', 'id', 'left', 'x1', '@"error"', '@"two words"'];
const names = (minLength: number) => fc.shuffledSubarray(NAMES, { minLength, maxLength: 4 });
const listOf = (item: fc.Arbitrary<string>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength }).map((items) => `{ ${items.join(', ')} }`);

const integer = fc
  .tuple(fc.boolean(), fc.oneof(fc.constantFrom(8, 16, 32, 64), fc.integer({ min: 1, max: 130 })))
  .map(([signed, bits]): Shape => {
    const [min, max] = signed
      ? [-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n]
      : [0n, (1n << BigInt(bits)) - 1n];
    return { type: `${signed ? 'i' : 'u'}${bits}`, bits, values: fc.bigInt({ min, max }).map(String) };
  });
const float = fc.constantFrom(16, 32, 64, 80, 128).map((bits): Shape => {
  const decimals = fc.tuple(
    fc.integer({ min: -99_999, max: 99_999 }),
    fc.integer({ min: -12, max: bits > 16 ? 12 : -1 }),
  );
  const special = fc.constantFrom(
    `std.math.inf(f${bits})`,
    `std.math.nan(f${bits})`,
    '-0.0',
    '0.5',
    '1.0 / 3.0',
  );
  return {
    type: `f${bits}`,
    values: fc.oneof(
      special,
      decimals.map(([digits, power]) => `${digits}.0e${power}`),
    ),
  };
});
const boolean = fc.constant<Shape>({ type: 'bool', bits: 1, values: fc.boolean().map(String) });
const text = fc.constant<Shape>({
  type: '[]const u8',
  values: fc
    .string({ unit: fc.constantFrom(...'ab <"\\\n\t\x01'), maxLength: 6 })
    .map((each) => JSON.stringify(each).replaceAll('\\u00', '\\x')),
});

function shapes(declare: (code: string) => string): fc.Arbitrary<Shape> {
  const enumeration = names(2).map((tags): Shape => ({
    type: declare(`enum(i5) { ${tags.map((tag, index) => `${tag} = ${7 * index - 9}`).join(', ')} }`),
    bits: 5,
    values: fc.constantFrom(...tags.map((tag) => `.${tag}`)),
  }));
  const fields = (item: fc.Arbitrary<Shape>) =>
    names(1).chain((all) => fc.tuple(...all.map((name) => item.map((shape) => ({ name, ...shape })))));
  const container = (keyword: string, all: (Shape & { name: string })[]) =>
    declare(`${keyword} { ${all.map(({ name, type }) => `${name}: ${type}`).join(', ')} }`);
  const struct = (keyword: string, item: fc.Arbitrary<Shape>) =>
    fields(item).map((all): Shape => ({
      type: container(keyword, all),
      values: fc
        .tuple(...all.map(({ name, values }) => values.map((value) => `.${name} = ${value}`)))
        .map((parts) => `.{ ${parts.join(', ')} }`),
    }));
  const packed = struct(
    'packed struct',
    fc.oneof(
      integer.filter(({ bits }) => bits! <= 32),
      boolean,
      enumeration,
    ),
  );
  const vector = fc
    .tuple(
      fc.oneof(
        boolean,
        integer.filter(({ bits }) => bits! <= 64),
        float.filter(({ type }) => /f32|f64/.test(type)),
      ),
      fc.integer({ min: 2, max: 4 }),
    )
    .map(([item, count]): Shape => ({
      type: `@Vector(${count}, ${item.type})`,
      values: listOf(item.values, count, count).map((list) => `.${list}`),
    }));
  const leaf = fc.oneof(integer, integer, float, boolean, text, enumeration, packed, vector);

  function nested(item: fc.Arbitrary<Shape>): fc.Arbitrary<Shape> {
    const notBytes = item.filter(({ type }) => !type.endsWith('u8') || type.startsWith('[]'));
    return fc.oneof(
      item,
      struct('struct', item),
      // ZON has no optional of an optional.
      item
        .filter(({ type }) => !/^(\*const )*\?/.test(type))
        .map(({ type, values }) => ({
          type: `?${type}`,
          values: fc.oneof(
            fc.constant('null'),
            values.map((value) => `@as(${type}, ${value})`),
          ),
        })),
      notBytes.map(({ type, values }) => ({
        type: `*const ${type}`,
        values: values.map((value) => `&@as(${type}, ${value})`),
      })),
      notBytes.map(({ type, values }) => ({
        type: `[]const ${type}`,
        values: listOf(values, 0, 3).map((list) => `&[_]${type}${list}`),
      })),
      fc.tuple(item, fc.integer({ min: 1, max: 3 })).map(([{ type, values }, count]) => ({
        type: `[${count}]${type}`,
        values: listOf(values, count, count).map((list) => `.${list}`),
      })),
      fc.tuple(item, item).map(([a, b]) => ({
        type: declare(`struct { ${a.type}, ${b.type} }`),
        values: fc.tuple(a.values, b.values).map((pair) => `.{ ${pair.join(', ')} }`),
      })),
      fields(item).map((all) => ({
        type: container('union(enum)', [...all, { name: 'none', type: 'void', values: fc.constant('{}') }]),
        values: fc.oneof(
          fc.constant('.none'),
          ...all.map(({ name, values }) => values.map((value) => `.{ .${name} = ${value} }`)),
        ),
      })),
    );
  }
  return nested(nested(leaf));
}

function programFor(seed: number, write: string): { source: string; codes: string[] } {
  const declarations: string[] = [];
  const declare = (code: string) => `T${declarations.push(`const T${declarations.length + 1} = ${code};`)}`;
  const cases = shapes(declare).chain(({ type, values }) => values.map((value) => `${type} = ${value}`));
  const codes = fc.sample(cases, { seed, numRuns: VALUES_PER_PROGRAM });
  const source = `const std = @import("std");
${declarations.join('\n')}
fn write(value: anytype) !void {
    var buffer: [8192]u8 = undefined;
    ${write}
}
pub fn main() !void {
${codes.map((code, index) => `    var v${index}: ${code};\n    _ = &v${index};\n    try write(v${index});`).join('\n')}
    return error.Shown;
}
`;
  return { source, codes };
}

const WITH_WRITER = `var writer: std.Io.Writer = .fixed(&buffer);
    try std.zon.stringify.serialize(value, .{ .whitespace = false }, &writer);
    std.debug.print("{s}\\n", .{writer.buffered()});`;
const WITH_STREAM = `var stream = std.io.fixedBufferStream(&buffer);
    try std.zon.stringify.serialize(value, .{ .whitespace = false }, stream.writer());
    std.debug.print("{s}\\n", .{stream.getWritten()});`;

const withoutSpaces = (zon: string) => zon.replace(/("(?:[^"\\]|\\.)*")| /g, '$1');

/** A line that was cut is put together again from its children. */
function whole({ value, children }: Variable): string {
  if (!value.includes('…')) return value;
  return `.{${children!.map((child) => (child.name.startsWith('[') ? '' : `.${child.name}=`) + whole(child)).join(',')}}`;
}

// 0.13 has no ZON. Its debug information is like that of 0.14.
test.for<[Program, string]>([
  [{ zig: '0.17' }, WITH_WRITER],
  [{ zig: '0.16', usize: 32 }, WITH_WRITER],
  [{ zig: '0.14' }, WITH_STREAM],
])('values read as std.zon.stringify writes them, on %j', async ([target, write]) => {
  const { source, codes } = programFor(SEED + Number(target.zig!.slice(2)), write);
  const { error, stderr, errorReturnTrace } = await zig.run({ ...target, source, values: true });
  expect(error, stderr).toBe('Shown');
  const written = stderr.split('\n');
  const shown = errorReturnTrace.at(-1)!.variables!;
  const lines = (valueOf: (index: number) => string) =>
    codes.map((code, index) => `${withoutSpaces(valueOf(index))}  for ${code}`);
  expect(
    lines((index) =>
      whole(shown.find(({ name }) => name === `v${index}`) ?? { name: '', type: '', value: 'missing' }),
    ),
  ).toEqual(lines((index) => written[index]!));
});
