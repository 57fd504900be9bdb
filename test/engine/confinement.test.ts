import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { MIB } from '../../common/schema/limits.ts';
import type { Program } from '../../common/schema/program.ts';
import { DEFAULT_RELEASE, RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';
import { slowCompile } from '../support/programs.ts';
import { makeTempDir } from '../support/server.ts';
import { withMain } from '../support/zig.ts';
import { busyCompilers, named } from '../support/processes.mjs';

const MARKER = 'marker_5f1c9e';
const outside = makeTempDir();
/** Valid as text, as a C identifier and as an assembler's unknown word, so that any reader echoes it. */
const secret = path.join(outside, 'secret.zig');
fs.writeFileSync(secret, `${MARKER}\n`);
afterAll(() => fs.rmSync(outside, { recursive: true }));
process.env.ZIGPEN_TEST_SECRET = MARKER;

const zigpen = useEngine({ compileMemoryBytes: 1024 * MIB });
beforeEach(({ skip }) => skip(process.platform !== 'linux', 'The compiler is confined only on Linux.'));

/** All that a client could see of a compile. */
async function visible(program: Program) {
  const { wasm, ...rest } = await zigpen.engine.compile(program);
  return JSON.stringify(rest) + Buffer.from(wasm ?? []).toString('latin1');
}

const assembling = (directive: string) => ({
  source: withMain(
    'std.mem.doNotOptimizeAway(&stolen);',
    `extern const stolen: u8;
    comptime { asm (${JSON.stringify(`.section .data.stolen,"",@\n.globl stolen\nstolen:\n${directive}\n.size stolen, ${MARKER.length + 1}`)}); }`,
  ),
});
const withC = (code: string) => ({
  source: withMain('std.mem.doNotOptimizeAway(&stolen);', 'extern const stolen: u8;'),
  files: { 'steal.c': code },
});

const READERS: [string, (file: string) => Program][] = [
  ['.incbin', (file) => assembling(`.incbin "${file}"`)],
  ['.include', (file) => assembling(`.include "${file}"`)],
  ['#include', (file) => withC(`int stolen =\n#include "${file}"\n;`)],
  ['#embed', (file) => withC(`const char stolen[] = {\n#embed "${file}"\n};`)],
  [
    '@cInclude',
    (file) => ({
      source: withMain(`_ = @cImport({ @cDefine("a", "1\\nint x = "); @cInclude("${file}"); });`),
    }),
  ],
  ['@embedFile', (file) => ({ source: withMain(`std.debug.print("{s}", .{@embedFile("${file}")});`) })],
  ['@import', (file) => ({ source: withMain(`_ = @import("${file}");`) })],
];

test('confinement is tested at start-up', () => {
  expect(zigpen.engine.confinement).toEqual({ confined: true, detail: expect.stringContaining('Landlock') });
});

/** Each way in that has code of its own in the compiler: LLVM, Clang, the C translator and Zig. */
const MAIN_READERS = ['.incbin', '#include', '@cInclude', '@embedFile'];
const CASES = RELEASES.flatMap(({ id }) =>
  READERS.filter(([name]) => id === DEFAULT_RELEASE.id || MAIN_READERS.includes(name))
    // 0.17 has no @cImport.
    .filter(([name]) => !(id === '0.17' && name === '@cInclude'))
    .map(([name, reader]) => ({ id, name, reader })),
);

test.each(CASES)("on $id, $name reads the job's own file, and none outside", async ({ id, reader }) => {
  const isDefault = id === DEFAULT_RELEASE.id;
  const reading = (file: string): Program => ({
    ...reader(file),
    ...(!isDefault && { zig: id, libc: false }),
  });
  const own = reading('secret.zig');
  const { wasm, diagnostics } = await zigpen.engine.compile({
    ...own,
    files: { ...own.files, 'secret.zig': `${MARKER}\n` },
  });
  // An artifact carries its files, so there the marker must stand a second time.
  const copies = wasm
    ? Buffer.from(wasm).toString('latin1').split(MARKER).length - 2
    : JSON.stringify(diagnostics).split(MARKER).length - 1;
  expect(copies).toBeGreaterThan(0);

  for (const file of [secret, ...(isDefault ? [`${'../'.repeat(20)}${secret.slice(1)}`] : [])])
    expect(await visible(reading(file))).not.toContain(MARKER);
});

test('a #line directive cannot have the server quote a file as a source line', async () => {
  const program = {
    source: withMain('fail();', 'extern fn fail() void;'),
    files: {
      'fail.c': `#include <stdlib.h>\n#line 1 "/zigpen-prebuilt/${'../'.repeat(20)}${secret.slice(1)}"\nvoid fail(void) { abort(); }`,
    },
  };
  expect(await visible(program)).not.toContain(MARKER);
  expect((await zigpen.run(program)).status).toBe('panic');
});

test('a file name cannot leave the job', async () => {
  const escaped = path.join(outside, 'written.zig');
  for (const name of [escaped, `${'../'.repeat(20)}${escaped.slice(1)}`]) {
    await expect(zigpen.engine.compile({ source: withMain(''), files: { [name]: '' } })).rejects.toThrow(
      'leaves its folder',
    );
  }
  expect(fs.existsSync(escaped)).toBe(false);
});

test("a job cannot read another that is under way, nor the server's environment", async () => {
  const stop = new AbortController();
  const other = zigpen.engine.check({ source: slowCompile(MARKER) }, { signal: stop.signal }).catch(() => {});
  const otherFile = await vi.waitFor(() => {
    const files = busyCompilers().map(({ pid }) => `${fs.readlinkSync(`/proc/${pid}/cwd`)}/main.zig`);
    const file = files.find((each) => fs.existsSync(each) && fs.readFileSync(each, 'utf8').includes(MARKER));
    expect(file).toBeDefined();
    return file;
  }, 60_000);
  for (const { pid } of named('zig'))
    expect(fs.readFileSync(`/proc/${pid}/environ`, 'utf8')).not.toContain(MARKER);

  const seen = await visible(assembling(`.incbin "${otherFile}"`));
  expect(seen).toContain('Could not find incbin file');
  expect(seen).not.toContain(MARKER);
  stop.abort();
  await other;
});

test('a comptime memory bomb meets the memory limit', async () => {
  const source = withMain(
    // Each block takes the compiler about 100 MiB.
    'comptime { for (0..40) |n| { var block: [1 << 22]u64 = undefined; block[n] = n; } }',
  );
  expect(await zigpen.engine.check({ source })).toMatchObject({
    ok: false,
    outcome: 'transient',
    diagnostics: [{ message: expect.stringContaining('more than 1 GiB of memory') }],
  });
});

test('source nested a million deep gets a message from every route', async () => {
  const source = `const a = ${'('.repeat(1e6)}1${')'.repeat(1e6)};`;
  for (const reply of [
    await zigpen.engine.compile({ source, flow: true }),
    await zigpen.engine.format({ source }),
    await zigpen.engine.inspect({ source }),
  ]) {
    expect(reply).toMatchObject({
      ok: false,
      diagnostics: [{ message: expect.stringMatching(/nests (very|too) deeply/) }],
    });
  }
});
