import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadArtifact } from '../../zig-runtime/host/load-artifact.ts';
import { MalformedModule, Reader } from '../../zig-runtime/wasm/reader.ts';
import { readSections } from '../../zig-runtime/wasm/sections.ts';
import { Writer } from '../../zig-runtime/wasm/writer.ts';
import { buildFreestanding, linkBare } from './freestanding.ts';

const SEEDED = { seed: 16, numRuns: 300 };

const SOURCE = `pub const panic = @import("std").debug.no_panic;
inline fn half(n: u32) !u32 {
    if (n % 2 == 1) return error.Odd;
    return n / 2;
}
fn quarter(n: u32) !u32 {
    return try half(try half(n));
}
var step: *const fn (u32) anyerror!u32 = &quarter;
export fn run(n: u32) u32 {
    return switch (step(n) catch 0) { 0 => 7, 1 => 9, 2 => @intCast(@wasmMemoryGrow(0, 1)), 3 => 4, else => n };
}
`;

let linked: Uint8Array;
let link: (wasm: Uint8Array) => Uint8Array<ArrayBuffer>;

beforeAll(() => {
  const { wasm, sourceDir } = buildFreestanding(SOURCE, [
    '-target',
    'wasm32-freestanding',
    '-ferror-tracing',
  ]);
  linked = wasm;
  link = (bytes) => linkBare(bytes, { sourceDir, files: new Map([['main.zig', Buffer.from(SOURCE)]]) });
});

/** True if `read` refuses the bytes as it should. Any other exception fails the test. */
function refuses(read: (wasm: Uint8Array) => unknown, wasm: Uint8Array) {
  try {
    read(wasm);
    return false;
  } catch (error) {
    if (error instanceof MalformedModule) return true;
    throw error;
  }
}

/** Overwrites a few bytes of `target`, a part of `wasm`, favouring those that stretch a length. */
function damaged(wasm: Uint8Array, target: Uint8Array) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff));
  const blow = fc.tuple(fc.nat(target.length - 1), byte, fc.integer({ min: 1, max: 5 }));
  return fc.array(blow, { minLength: 1, maxLength: 4 }).map((blows) => {
    const copy = wasm.slice();
    const start = target.byteOffset - wasm.byteOffset;
    for (const [at, value, length] of blows) copy.fill(value, start + at, start + at + length);
    return copy;
  });
}

const load = (wasm: Uint8Array) => loadArtifact(readSections(wasm));

function countRefusals(read: (wasm: Uint8Array) => unknown, modules: fc.Arbitrary<Uint8Array>) {
  return fc.sample(modules, SEEDED).filter((wasm) => refuses(read, wasm)).length;
}

test('the undamaged module links, runs, and names its inline function', async () => {
  const artifact = link(linked);
  const { instance } = await WebAssembly.instantiate(artifact);
  expect([4, 6, 20].map(instance.exports.run as (n: number) => number)).toEqual([9, 7, 20]);
  expect(load(artifact).manifest.sites.functions).toEqual(expect.arrayContaining(['half', 'quarter', 'run']));
});

describe('damage gives an error or an artifact, never a hang or a crash', () => {
  test.each(['.debug_line', '.debug_info', '.debug_abbrev', 'name'])('in %s', (name) => {
    expect(countRefusals(link, damaged(linked, readSections(linked).custom.get(name)!))).toBeGreaterThan(0);
  });

  test('in the code and the sections before it', () => {
    const code = readSections(linked).standard.get(10)!;
    expect(
      countRefusals(link, damaged(linked, linked.subarray(0, code.byteOffset + code.length))),
    ).toBeGreaterThan(0);
  });

  test('in an artifact', () => {
    const artifact = link(linked);
    expect(countRefusals(load, damaged(artifact, artifact))).toBeGreaterThan(0);
  });

  test('a module cut short inside a section is always refused', () => {
    const lines = readSections(linked).custom.get('.debug_line')!;
    const cuts = fc.nat(lines.length - 1).map((at) => linked.slice(0, lines.byteOffset + at));
    expect(countRefusals(link, cuts)).toBe(SEEDED.numRuns);
  });
});

test('numbers are read as they were written', () => {
  fc.assert(
    fc.property(fc.nat(2 ** 32 - 1), fc.integer(), (unsigned, signed) => {
      const reader = new Reader(new Writer().unsigned(unsigned).signed(signed).finish());
      expect([reader.unsigned(), reader.signed(), reader.done]).toEqual([unsigned, signed, true]);
    }),
    SEEDED,
  );
});
