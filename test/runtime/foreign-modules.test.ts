import { beforeAll, expect, test } from 'vitest';
import {
  readSections,
  SectionId,
  writeItems,
  writeMemoryLimits,
  writeSections,
  readMemoryLimits,
  type Sections,
} from '../../zig-runtime/wasm/sections.ts';
import { useEngine } from '../support/engine.ts';
import { withMain } from '../support/zig.ts';

const zigpen = useEngine();
let hungry: Uint8Array;

beforeAll(async () => {
  const source = withMain('std.debug.print("{d}", .{@wasmMemoryGrow(0, 8192)});');
  hungry = (await zigpen.engine.compile({ source })).wasm!;
});

function runAltered(alter: (sections: Sections) => void) {
  const sections = readSections(hungry);
  alter(sections);
  return zigpen.engine.execute(writeSections(sections).wasm, {});
}

test('the memory cap holds whatever the module declares', async () => {
  const result = await runAltered((sections) =>
    writeMemoryLimits(sections, { ...readMemoryLimits(sections), maximum: 65536 }),
  );
  expect(result).toMatchObject({ status: 'memory_limit', stderr: '' });
});

test('a module that starts above the cap is not run', async () => {
  const result = await runAltered((sections) =>
    writeMemoryLimits(sections, { initial: 8192, maximum: undefined }),
  );
  expect(result).toMatchObject({ status: 'memory_limit', stderr: '' });
});

test('a table that could grow without bound is refused', async () => {
  const FUNCTION_REFERENCES = 0x70;
  const result = await runAltered((sections) =>
    writeItems(sections, SectionId.table, [[FUNCTION_REFERENCES, 0, 100]]),
  );
  expect(result.message).toContain('one table, of at most');
});

test('an artifact of another release is refused by name', async () => {
  const result = runAltered(({ custom }) => custom.set('zigpen', Buffer.from('{"version":0}')));
  await expect(result).rejects.toThrow('another release');
});

test.each([
  ['zigpen', 'constructor'],
  ['wasi_snapshot_preview1', 'proc_exec'],
])('an import of %s.%s is refused before anything runs', async (from, name) => {
  const source = withMain(`std.debug.print("ran", .{});\n${name}();`, `extern "${from}" fn ${name}() void;`);
  const result = await zigpen.run({ source });
  expect(result).toMatchObject({ status: 'trap', exitCode: null, stderr: '' });
  expect(result.message).toContain(`\`${name}\` from "${from}"`);
});

test("wild calls of the runtime's own imports harm only the program's result", async () => {
  const source = withMain(
    `for (0..50_000) |i| {
        leaked(0xffff_fff0, 0xffff_ffff, i);
        test_started(i);
        error_handled(i, 0xffff_0000, i, 0xffff_0000, i);
        _ = describe_frame(i, 0xffff_ffff, 0xffff_ff00, 0xffff);
    }
    std.debug.print("done", .{});`,
    `extern "zigpen" fn leaked(usize, usize, usize) void;
    extern "zigpen" fn test_started(usize) void;
    extern "zigpen" fn error_handled(usize, usize, usize, usize, usize) void;
    extern "zigpen" fn describe_frame(usize, usize, usize, usize) usize;`,
  );
  const result = await zigpen.run({ source }, { timeoutMs: 30_000 });
  expect(result).toMatchObject({ status: 'exited', exitCode: 0, stderr: 'done' });
  expect(JSON.stringify(result).length).toBeLessThan(100_000);
});

test('an artifact of the first format, which built sites still hold, runs', async () => {
  const result = await runAltered(({ custom }) => {
    const { notices, handlers, sites, trapSites } = JSON.parse(Buffer.from(custom.get('zigpen')!).toString());
    custom.set('zigpen', Buffer.from(JSON.stringify({ version: 1, notices, handlers, sites, trapSites })));
  });
  expect(result).toMatchObject({ status: 'memory_limit', zig: '0.16.0', usize: 32 });
  expect(result.stackTrace[0]).toMatchObject({ file: 'std/start.zig' });
});
