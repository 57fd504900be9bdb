import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { folderWith, zigpen } from '../support/cli.ts';

const fence = (code: string, info = 'zig') => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const exiting = (code: number) => `pub fn main() u8 {\n    return ${code};\n}`;
const OK = exiting(0);
const PANICS = 'pub fn main() void {\n    std.debug.print("before\\n", .{});\n    @panic("too late");\n}';

async function doctest(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const { code, stdout } = await zigpen(['doctest', '--json', '.', ...flags], { cwd: folderWith(files) });
  const report = JSON.parse(stdout);
  return {
    code,
    ...report,
    said: report.blocks.map((block) => block.problem ?? block.skipped ?? block.outcome),
  };
}

test('each block is judged by what it says of itself', async () => {
  const directed = (directive: string, code: string) => fence(`// zigpen: ${directive}\n${code}`);
  const WRONG_INSIDE = 'const Box = struct {\n    fn unused() u8 {\n        return "text";\n    }\n};';
  const cases = [
    [fence(OK), 'ok'],
    [fence(exiting(3)), 'Expected ok, got exit 3.'],
    [fence('test {\n    try std.testing.expect(false);\n}'), 'Expected ok, got exit 1.'],
    [fence('const x = y;'), 'fragment'],
    [fence(exiting(3), 'zig{2} title="it\'s" expect="exit 3"'), 'exit 3'],
    [fence(exiting(3), '{.zig data-expect="exit 3"}'), 'exit 3'],
    [fence(exiting(3), 'zig,no-run'), 'no-run'],
    [directed('expect=panic expect-message="too late" expect-stderr=before', PANICS), 'panic'],
    [
      directed('expect=panic expect-message=bounds', PANICS),
      'Expected a message with "bounds", got "too late".',
    ],
    [
      directed('expect=panic expect-stderr=after', PANICS),
      'Expected "after" on line 1 of stderr, got "before".',
    ],
    [
      directed('expect=compile_error expect-message="cannot represent"', 'const x: u8 = 300;\n_ = x;'),
      'compile_error',
    ],
    [
      directed('expect=compile_error expect-message="cannot represent"', 'const x: u8 = cannot;'),
      expect.stringContaining('undeclared'),
    ],
    [directed('no-run expect=compiles', PANICS), 'compiles'],
    [directed('no-run expect=compiles', `${WRONG_INSIDE}\n${OK}`), 'Expected compiles, got compile_error.'],
    [
      directed(
        'expect=compiles',
        'const Box = struct { field: Missing(u8) };\nfn Missing(comptime _: u8) type {\n    return u8;\n}',
      ),
      'Expected compiles, got compile_error.',
    ],
    [directed('no-run expect=panic', PANICS), 'Code with no-run can expect only compiles or compile_error.'],
    [directed('expcet=panic', OK), expect.stringMatching(/^"expcet" is not a directive/)],
    [fence(OK, 'zig expect-stdot=a'), expect.stringMatching(/expect-stdot is not an expectation/)],
    [fence(`${OK}\n// zigpen: expect=panic`), expect.stringContaining('at the top')],
    [directed('id=base', 'const answer = 42;'), 'compiles'],
    [
      directed('extends=base expect-stderr=42', 'var unused: u8 = 1;\nstd.debug.print("{d}", .{answer});'),
      'ok',
    ],
    [fence('pub fn main() u8 {\n    return 1; // [!code --]\n    return 0; // [!code ++]\n}'), 'ok'],
    [`<zig-snippet expect="exit 4">\n\n${fence(exiting(4))}\n</zig-snippet>\n`, 'exit 4'],
    ['<zig-snippet src="a.zig" />\n', 'fetched'],
    [fence(OK, 'zig wrap=false'), 'ok'],
    [directed('expect=compiles', 'threadlocal var count: u8 = 0;'), 'compiles'],
    [directed('expect=compiles', 'fn main() void {}'), 'Expected compiles, got compile_error.'],
    [fence(`fn spread(std: f64) f64 {\n    return std;\n}\n${OK}`), 'ok'],
    [fence('test {\n    _ = @import("other.zig");\n}'), 'lacks files'],
  ];
  const { code, said } = await doctest({ 'a.md': cases.map(([markdown]) => markdown).join('\n') });
  expect(said).toEqual(cases.map(([, verdict]) => verdict));
  expect(code).toBe(1);
}, 300_000);

test('files are read as people save them, and a failure names their own line and column', async () => {
  const indented = (prefix: string) => fence(PANICS).replace(/^(?=.)/gm, prefix);
  const { blocks } = await doctest({
    'crlf.md': `\uFEFF# Title\n\n${fence(PANICS)}`.replaceAll('\n', '\r\n'),
    'deep/quoted.markdown': `Text\n\n${indented('> ')}`,
    'list.md': `1. Step\n\n${indented('   ')}`,
    'note.md': `!!! note\n\n${indented('    ')}`,
    'tabs.mdx': `<Tabs>\n<TabItem value="a">\n${fence(PANICS)}</TabItem>\n</Tabs>\n`,
    'tildes.md': `\n\n~~~ZIG\n${PANICS}\n~~~\n`,
    'utf16.md': Buffer.from(`\uFEFF\n\n${fence(PANICS)}`, 'utf16le'),
    'wrapped.md': `\n\n${fence('// zigpen: zig=0.16\nconst a = 1;\n_ = a + b;')}`,
    'z-none.md': `<!--\n${fence(PANICS)}-->\n\n\`\`\`\`md\n${fence(PANICS)}\`\`\`\`\n${fence(PANICS, 'zigzag')}`,
  });
  expect(blocks.map(({ line, details }) => [line, /\S+:\d+:\d+/.exec(details)?.[0]])).toEqual(
    [
      'crlf.md:6:5',
      'deep/quoted.markdown:6:7',
      'list.md:6:8',
      'note.md:6:9',
      'tabs.mdx:6:5',
      'tildes.md:6:5',
      'utf16.md:6:5',
      'wrapped.md:6:9',
    ].map((place) => [3, place]),
  );
}, 300_000);

test('several releases show which blocks each one breaks', async () => {
  const OLD = 'pub fn main() void {\n    _ = std.fs.cwd();\n}';
  const cwd = folderWith({ 'a.md': fence(OK) + fence(OLD) + fence(`// zigpen: zig=0.15\n${OLD}`) });
  const { code, stdout } = await zigpen(['doctest', 'a.md', '--zig', '0.15', '--zig', '0.16'], { cwd });
  expect([code, ...stdout.trimEnd().split('\n').slice(-3)]).toEqual([
    1,
    'Zig 0.15 breaks nothing.',
    'Zig 0.16 breaks a.md:6.',
    '4 passed, 1 failed, 0 skipped.',
  ]);
}, 300_000);

test.each([
  [['missing.md'], 'missing.md does not exist'],
  [['.'], 'has no .md'],
  [['.', '--zig', '0.9'], 'Allowed choices'],
])('%s is refused', async (args, cause) => {
  const { code, stderr } = await zigpen(['doctest', ...args], { cwd: folderWith({ 'a.txt': '' }) });
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test("the project's own docs pass", async () => {
  const { code, stdout } = await zigpen(['doctest', '--zig', '0.17', 'README.md', 'docs'], {
    cwd: PACKAGE_ROOT,
  });
  expect(stdout).toMatch(/^[1-9]\d* passed, 0 failed/m);
  expect(code).toBe(0);
}, 300_000);
