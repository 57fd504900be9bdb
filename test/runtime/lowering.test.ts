// Holds our lowering of wasm64 against binaryen's, which is too slow to serve but is the reference.
import binaryen from 'binaryen';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildFreestanding, linkBare } from './freestanding.ts';

const SEEDED = { seed: 64, numRuns: 40 };
const STATIC_BYTES = 4 * 65536;
const { Features } = binaryen;
const FEATURES =
  Features.Memory64 |
  Features.Atomics |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt;

function lowerWithBinaryen(wasm: Uint8Array) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  module.runPasses(['memory64-lowering']);
  return module.emitBinary();
}

const exportsOf = (wasm) => new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
const bytesOf = ({ memory }, length) => Buffer.from(memory.buffer, 0, length);

const SIZES = { i32: ['8', '16'], i64: ['8', '16', '32'] };
const UPDATES = ['add', 'sub', 'and', 'or', 'xor', 'xchg', 'cmpxchg'];
const TO_I64 = {
  i32: 'i64.extend_i32_u',
  i64: 'nop',
  f32: 'i32.reinterpret_f32 i64.extend_i32_u',
  f64: 'i64.reinterpret_f64',
};
const FROM_I64 = { i32: 'i32.wrap_i64', i64: 'nop', f32: 'f32.convert_i64_s', f64: 'f64.convert_i64_s' };

/** Every instruction that takes an address, with its operands' count and whether it has a result. */
const ACCESSES: [instruction: string, operands: number, hasResult: boolean][] = [
  ...Object.keys(TO_I64).flatMap((type) => [
    [`${type}.load`, 0, true],
    [`${type}.store`, 1, false],
  ]),
  ...Object.entries(SIZES).flatMap(([type, sizes]) => [
    ...sizes.flatMap((size) => [
      [`${type}.load${size}_s`, 0, true],
      [`${type}.load${size}_u`, 0, true],
      [`${type}.store${size}`, 1, false],
    ]),
    ...['', ...sizes].flatMap((size) => [
      [`${type}.atomic.load${size}${size && '_u'}`, 0, true],
      [`${type}.atomic.store${size}`, 1, false],
      ...UPDATES.map((op) => [
        `${type}.atomic.rmw${size}.${op}${size && '_u'}`,
        op === 'cmpxchg' ? 2 : 1,
        true,
      ]),
    ]),
  ]),
];

/** The post-link step treats each of these in its own way. */
const ADDRESSES = {
  pointer: ['local.get $at', 8],
  'large offset': ['local.get $at', 0x10000],
  frame: ['global.get $stack i64.const 64 i64.sub', 16],
  global: ['i64.const 0x30000', 24],
};

function accessFunctions([instruction, operands, hasResult]) {
  const type = instruction.slice(0, 3);
  return Object.entries(ADDRESSES).map(([kind, [address, offset]]) => {
    const once = `${address} ${`local.get $value ${FROM_I64[type]} `.repeat(operands)} ${instruction} offset=${offset}`;
    // Twice, since a second use of one pointer is not checked again.
    const body = hasResult ? `${once} drop ${once} ${TO_I64[type]}` : `${once} ${once} i64.const 0`;
    return `(func (export "${instruction} ${kind}") (param $at i64) (param $value i64) (result i64) ${body})`;
  });
}

const EVERY_INSTRUCTION = `(module
  (memory (export "memory") i64 ${STATIC_BYTES / 65536})
  (global $stack (mut i64) (i64.const 0x20000))
  (table i64 3 3 funcref)
  (elem (i64.const 1) $copy $fill)
  (data (i64.const 0x30000) "${'\\81\\f2\\03\\c4'.repeat(16)}")
  (data $passive "from a passive segment")
  (type $two (func (param i64 i64) (result i64)))
  ${ACCESSES.flatMap(accessFunctions).join('\n')}
  (func $copy (export "copy") (type $two) (memory.copy (local.get 0) (i64.const 0x30000) (i64.const 50)) (i64.const 1))
  (func $fill (export "fill") (type $two) (memory.fill (local.get 0) (i32.wrap_i64 (local.get 1)) (i64.const 5000)) (i64.const 2))
  (func (export "init") (type $two) (memory.init $passive (local.get 0) (i32.const 2) (i32.const 9)) (i64.const 0))
  (func (export "indirect") (type $two)
    (call_indirect (type $two) (local.get 0) (local.get 1) (i64.add (i64.const 1) (i64.and (local.get 1) (i64.const 1)))))
  (func (export "!grow") (param i64) (result i64) (i64.sub (memory.grow (local.get 0)) (memory.size)))
  (func (export "!call") (param i64) (result i64) (call_indirect (type $two) (i64.const 0x20000) (i64.const 0) (local.get 0)))
  (func (export "!fill") (param i64) (memory.fill (i64.const 0x20000) (i32.const 0) (local.get 0))))`;

describe.for([
  ['with fault checks', false],
  ['without', true],
])('every memory instruction, %s', ([, optimized]) => {
  const parsed = binaryen.parseText(EVERY_INSTRUCTION);
  parsed.setFeatures(FEATURES);
  const wide = parsed.emitBinary();
  const [ours, theirs] = [linkBare(wide, { optimized }), lowerWithBinaryen(wide)].map(exportsOf);
  const names = Object.keys(theirs).filter((name) => name !== 'memory' && !name.startsWith('!'));

  test("gives binaryen's results and leaves its memory", () => {
    expect(names.length).toBe(4 * ACCESSES.length + 4);
    const pointer = fc.integer({ min: 0x2000, max: 0x5000 }).map((words) => BigInt(8 * words));
    fc.assert(
      fc.property(pointer, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (at, value) => {
        const results = (lowered) => names.map((name) => [name, lowered[name](at, value)]);
        expect(results(ours)).toEqual(results(theirs));
        expect(bytesOf(ours, STATIC_BYTES).equals(bytesOf(theirs, STATIC_BYTES))).toBe(true);
      }),
      SEEDED,
    );
    expect(ours['!grow'](3n)).toBe(theirs['!grow'](3n));
  });

  test('faults on high bits, where binaryen wraps', () => {
    const viaPointer = names.filter((name) => !/frame|global|init/.test(name));
    for (const bit of [32n, 47n, 63n]) {
      const high = (low: bigint) => BigInt.asIntN(64, (1n << bit) | low);
      for (const name of viaPointer) {
        expect(() => theirs[name](high(0x20000n), 1n), name).not.toThrow();
        expect(() => ours[name](high(0x20000n), 1n), name).toThrow(WebAssembly.RuntimeError);
      }
      for (const name of ['!call', '!fill']) {
        expect(() => ours[name](1n), name).not.toThrow();
        expect(() => ours[name](high(1n)), name).toThrow(WebAssembly.RuntimeError);
      }
    }
  });
});

const PROGRAM = `const std = @import("std");
pub const panic = std.debug.no_panic;
// In place of Zig's compiler runtime, which takes long to build.
export fn __multi3(a: u128, b: u128) u128 {
    var product: u128, var addend, var bits = .{ 0, a, b };
    while (bits != 0) : (bits >>= 1) {
        if (bits & 1 == 1) product +%= addend;
        addend +%= addend;
    }
    return product;
}
var heap: [1 << 18]u8 = undefined;
export fn run(seed: u64) u64 {
    var buffer: std.heap.FixedBufferAllocator = .init(&heap);
    var prng: std.Random.DefaultPrng = .init(seed);
    var counts: std.AutoHashMapUnmanaged(u16, usize) = .empty;
    var list: std.ArrayList(f32) = .empty;
    for (0..500) |_| {
        (counts.getOrPutValue(buffer.allocator(), prng.random().int(u8), 0) catch return 0).value_ptr.* += 1;
        list.insert(buffer.allocator(), list.items.len / 2, prng.random().float(f32)) catch return 0;
    }
    std.sort.heap(f32, list.items, {}, std.sort.asc(f32));
    return counts.count() + (@as(u64, std.hash.Crc32.hash(std.mem.sliceAsBytes(list.items))) << 16);
}
`;

test.for(['Debug', 'ReleaseSmall'])("Zig's own code in %s gives binaryen's results and memory", (mode) => {
  const { wasm } = buildFreestanding(PROGRAM, ['-target', 'wasm64-freestanding', '-fllvm', `-O${mode}`]);
  const [ours, theirs] = [linkBare(wasm, { optimized: mode !== 'Debug' }), lowerWithBinaryen(wasm)].map(
    exportsOf,
  );
  const length = theirs.memory.buffer.byteLength;
  fc.assert(
    fc.property(fc.bigInt({ min: 0n, max: 2n ** 63n - 1n }), (seed) => {
      expect(ours.run(seed)).toBe(theirs.run(seed));
      expect(ours.run(seed)).not.toBe(0n);
    }),
    SEEDED,
  );
  expect(bytesOf(ours, length).equals(bytesOf(theirs, length))).toBe(true);
});
