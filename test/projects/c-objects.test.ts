// C files are compiled apart, and their objects kept in the cache folder.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isReducible } from '../../server/source/reducible-ir.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { useEngine } from '../support/engine.ts';
import { ownFrames } from '../support/zig.ts';
import { manifest, messages, printing, script } from './support.ts';

const shared = useEngine();
const OBJECTS = path.join(DEFAULT_CACHE_DIR, 'objects');

/** A line of C by which the objects of one test are found. An object that is compiled again is a new file. */
function useMark() {
  const [id, since] = [randomUUID(), Date.now() - 2000];
  const entries = () =>
    (fs.existsSync(OBJECTS) ? fs.readdirSync(OBJECTS) : []).flatMap((name) => {
      const file = path.join(OBJECTS, name);
      const stats = name.startsWith('draft') ? undefined : fs.statSync(file, { throwIfNoEntry: false });
      return stats && stats.mtimeMs > since && fs.readFileSync(file).includes(id)
        ? { file, ino: stats.ino }
        : [];
    });
  onTestFinished(() => entries().forEach(({ file }) => fs.rmSync(file)));
  return { mark: `__attribute__((used)) static const char mark[] = "${id}";\n`, entries };
}

const calling = (...names: string[]) =>
  names.map((name) => `extern fn ${name}() c_int;\n`).join('') +
  printing(names.map(() => '{d}').join(' '), ...names.map((name) => `${name}()`));

test('an edit compiles only the C files that it reaches', async () => {
  const { mark, entries } = useMark();
  const files = {
    'a.c': `${mark}#include "inc/a.h"\nint a(void) { return A; }`,
    'inc/a.h': '#include "../deep.h"\n',
    'deep.h': '#define A 1\n',
    'b.c': `${mark}int b(void) { return 2; }`,
  };
  const output = async (source: string, changes = {}) =>
    (await shared.run({ source, files: { ...files, ...changes } })).stderr;
  expect(await output(calling('a', 'b'))).toBe('1 2\n');
  const first = entries();
  expect(first).toHaveLength(2);
  expect(await output(calling('b', 'a'))).toBe('2 1\n');
  expect(entries()).toEqual(first);
  expect(await output(calling('a', 'b'), { 'deep.h': '#define A 3\n' })).toBe('3 2\n');
  expect(entries()).toHaveLength(3);
  expect(entries()).toEqual(expect.arrayContaining(first));

  for (const { file } of first) fs.truncateSync(file, fs.statSync(file).size - 1);
  expect(await output(calling('a', 'b'))).toBe('1 2\n');
});

test('a C file can ask for a file that it does not include', async () => {
  const asking = (name: string, question: string) =>
    `int ${name}(void) {\n#if ${question}\nreturn 1;\n#endif\nreturn 0; }`;
  const files = {
    'src/data.c': asking('data', '__has_embed("../assets/x.bin") && __has_embed("../main.zig")'),
    'src/other.c': `#define NAME "data.c"\n${asking('other', '__has_include(NAME)')}`,
    'assets/x.bin': 'x',
  };
  expect((await shared.run({ source: calling('data', 'other'), files, zig: '0.17' })).stderr).toBe('1 1\n');
});

test('no object is reused where a file differs that its text does not name', async () => {
  const source = calling('computed', 'shadowed', 'present', 'embedded', 'included');
  const filesWith = (n: number) => ({
    'computed.c': '#define NAME "n.h"\n#include NAME\nint computed(void) { return N; }',
    'n.h': `#define N ${n}\n`,
    // libc's own header includes this one.
    'shadowed.c':
      '#include <iso646.h>\n#include <stdalign.h>\n#include <ctype.h>\nint shadowed(void) { return M; }',
    'features.h': `#include_next <features.h>\n#define M ${n}\n`,
    'present.c':
      '#define NAME "two.h"\n#if __has_include(NAME)\n#define P 2\n#else\n#define P 1\n#endif\nint present(void) { return P; }',
    ...(n === 2 && { 'two.h': '' }),
    'embedded.c':
      'static const char text[] = {\n#embed "n.txt"\n};\nint embedded(void) { return text[0] - 48; }',
    'n.txt': `${n}`,
    'included.c': '#define NAME "part.c"\n#define WHOLE\n#include NAME\n',
    'part.c': `#ifdef WHOLE\nint included(void) { return ${n}; }\n#endif\n`,
  });
  for (const n of [1, 2])
    expect((await shared.run({ source, files: filesWith(n) })).stderr).toBe(`${n} ${n} ${n} ${n} ${n}\n`);
});

test('errors name the C file, and the linker names its object', async () => {
  const source = calling('a');
  const files = { 'a.c': 'int a(void) { return 1; }' };
  const wrong = await shared.run({ source, files: { ...files, 'sub/b.c': '\nint b(void) { return x; }' } });
  expect(messages(wrong)).toEqual(["sub/b.c:2: use of undeclared identifier 'x'"]);
  const twice = await shared.run({ source, files: { ...files, 'sub/b.c': files['a.c'] } });
  expect(twice.stderr).toMatch(/duplicate symbol: a\n.*defined in a\.o\n.*defined in b\.o\n/);
});

test("a package's users share its objects, and each one's trace has its own names", async () => {
  const { mark, entries } = useMark();
  const userWith = (steps: string, argument: number) => ({
    'build.zig': script(`${steps}
    const app = exe(b, "app", "main${argument}.zig");
    app.root_module.linkLibrary(b.dependency("part", .{}).artifact("part"));
    _ = runStep(b, "run", app);`),
    'build.zig.zon': manifest('app', '.part = .{ .path = "part" }'),
    [`main${argument}.zig`]: `extern fn part(n: c_int) c_int;\npub fn main() void {\n    _ = part(${argument});\n}\n`,
    'part/build.zig': script(`const part = library(b, "part", null);
    part.root_module.link_libc = true;
    part.root_module.addCSourceFile(.{ .file = b.path("part.c") });
    const made = b.addWriteFiles();
    _ = made.add("made.h", "static int grow(int n) {\\n  return n + 0x7fffffff;\\n}\\n");
    part.root_module.addIncludePath(made.getDirectory());
    b.installArtifact(part);`),
    'part/part.c': `${mark}#include "made.h"\nint part(int n) { return grow(n); }\n`,
  });
  const traceOf = async (files: Record<string, string>) =>
    ownFrames((await shared.run({ files })).stackTrace).filter((frame) => !frame.includes('ubsan'));
  const first = await traceOf(userWith('', 1));
  const objects = entries();
  const second = await traceOf(userWith('_ = b.step("other", "");', 2));
  expect(objects).toHaveLength(1);
  expect(entries()).toEqual(objects);
  for (const [index, trace] of [first, second].entries())
    expect(trace).toEqual([
      expect.stringMatching(/^grow \.zig-cache\/o\/\d+\/made\.h:2:12$/),
      'part part/part.c:3:26',
      `main main${index + 1}.zig:3:13`,
    ]);
  expect(first[0]).not.toBe(second[0]);
});

test('a compile that is stopped keeps the objects that it finished', async () => {
  const { mark, entries } = useMark();
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} (M${n} + M${n})\n`).join('');
  const files = {
    'quick.c': `${mark}/*${' '.repeat(doubling.length)}*/`,
    'endless.c': `#define M0 0\n${doubling}#if M40\n#endif\n`,
  };
  const stop = new AbortController();
  const compiling = shared.engine.compile({ source: calling(), files }, { signal: stop.signal });
  await vi.waitFor(() => expect(entries()).toHaveLength(1), { timeout: 60_000 });
  stop.abort(new Error('stopped'));
  await expect(compiling).rejects.toThrow('stopped');
  expect(entries()).toHaveLength(1);
});

describe('a large C file', () => {
  const irOf = (...blocks: number[][]) =>
    `; ModuleID\ndefine void @f() {\n${blocks.map((targets, n) => `${n}:\n  switch ${targets.map((to) => `label %${to}`).join(', ')}\n`).join('')}}`;

  /** The definition: it shrinks to one block, by merging each block that has one predecessor into that. */
  function shrinksToOne(blocks: number[][]): boolean {
    const reached = new Set([0]);
    for (const block of reached) for (const to of blocks[block]!) reached.add(to);
    const graph = new Map([...reached].map((block) => [block, new Set(blocks[block])]));
    for (let size = 0; size !== graph.size;) {
      size = graph.size;
      for (const [block, targets] of graph) {
        const sources = [...graph].filter(([other, its]) => other !== block && its.has(block));
        if (block === 0 || sources.length !== 1) continue;
        for (const to of targets) sources[0]![1].add(to);
        graph.delete(block);
      }
    }
    return graph.size === 1;
  }

  test('skips the pass for irreducible loops only if it has none, in every graph of four blocks', () => {
    const graphs = Array.from({ length: 8 ** 4 }, (_, bits) =>
      [0, 1, 2, 3].map((from) => [1, 2, 3].filter((to) => (bits >> (3 * from + to - 1)) & 1)),
    );
    const skipping = graphs.filter((blocks) => isReducible(irOf(...blocks)));
    expect(skipping.filter((blocks) => !shrinksToOne(blocks))).toEqual([]);
    expect(skipping).toContainEqual([[1], [2, 3], [1, 2], []]);
  });

  test('runs with a jump into a loop, and with setjmp', async () => {
    const padding = `\n${useMark().mark}/*${' '.repeat(20_000)}*/`;
    const files = {
      'duff.c': `int duff(void) { int n = 7, sum = 0; switch (n % 2) { do { case 0: sum++; n--; case 1: sum += 10; } while (--n > 0); } return sum; }${padding}`,
      'jump.c': `#include <setjmp.h>\nstatic jmp_buf to; static void leave(void) { longjmp(to, 1); }\nint jump(void) { volatile int n = 0; while (n < 3) { if (!setjmp(to)) leave(); n++; } return n; }${padding}`,
      'loops.c': `int loops(void) { int sum = 0; for (int a = 0; ; a++) for (int b = 0; b < a; b++) if (++sum == 9) goto end; end: return sum; }${padding}`,
    };
    expect((await shared.run({ source: calling('duff', 'jump', 'loops'), files })).stderr).toBe('43 3 9\n');
  });
});
