import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cleanSources } from '../../server/source/clean-sources.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';

const NBSP = '\u00A0';

function clean(text, name = 'main.zig') {
  const { files, ...rest } = cleanSources(new Map([[name, utf8Encode(text)]]));
  return { text: utf8Decode(files.get(name)), ...rest };
}

test.each([
  [`${NBSP}${NBSP}a\u3000=\u202F1;`, '  a = 1;', /non-breaking/],
  ['a;\u200B\nb;\uFEFF', 'a;\nb;', /zero-width/],
  ['f(“a // b”, ‘c’, „d“, ”e”);', `f("a // b", 'c', "d", "e");`, /curly quotes/],
  ['```zig\na;\n```\n', '\na;\n\n', /Markdown/],
  ['\n  ````zig title="a.zig"\na;```', '\n  \na;', /Markdown/],
  ['~~~\na;\n~~~', '\na;\n', /Markdown/],
  ['a;\n```', 'a;\n', /Markdown/],
])('%j is fixed, with a notice', (pasted, text, notice) => {
  expect(clean(pasted)).toEqual({ text, diagnostics: [], notices: [expect.stringMatching(notice)] });
});

test.each([
  ['é = co\u200Bnst;', 1, 8, /zero-width character \(U\+200B\)/],
  ['a;\nf(“it’s”);', 2, 3, /curly quote “/],
  ['f(“a");', 1, 3, /curly quote “/],
  ['f(“say \\”hi\\””);', 1, 3, /curly quote “/],
  ['f("a”);', 1, 5, /curly quote ”/],
  ['a = 1 – 2;', 1, 7, /dash/],
  ['\x1B[1mconst', 1, 1, /colour code/],
  ['1…9', 1, 2, /ellipsis/],
  ['f()；', 1, 4, /full-width/],
  ['a;\u2028b;', 1, 3, /line separator/],
  ['Try this:\n```zig\na;\n```', 2, 1, /Markdown/],
])('%j gets a diagnostic at its place in the text that was sent', (pasted, line, column, message) => {
  expect(clean(pasted).diagnostics).toMatchObject([
    { file: 'main.zig', line, column, message: expect.stringMatching(message), hint: expect.any(String) },
  ]);
});

describe('nothing is changed in', () => {
  const odd = `${NBSP}“a”\u200B–\`\`\``;

  test.each([
    ['a string', `f("${odd}");`],
    ['a string after an escaped quote', `f("\\"${odd}");`],
    ['a string after a quote character', `f('"', "${odd}");`],
    ['a character', `f('${NBSP}', '’');`],
    ['a multiline string', `a =\n    \\\\${odd}\n    \\\\\`\`\`\n;`],
    ['a quoted name', `const @"${odd}" = 1;`],
    ['a comment', `// it's ${odd}`],
    ['three operators', 'a =\n~~~b\n;'],
    ['a C comment', `/*\n\`\`\`\n${odd} */`, 'a.c'],
    ['a continued C string', `char *a = "\\\n${odd}";`, 'a.h'],
    ['a data file', `\uFEFF${odd}\r\n`, 'input.txt'],
  ])('%s', (_name, text, file) => {
    expect(clean(text, file)).toEqual({ text, diagnostics: [], notices: [] });
  });

  test('any string literal, whatever was fixed around it', () => {
    const content = fc.string({ unit: fc.constantFrom(...odd, '\\"', '\\\\', "'", '//', 'a') });
    const property = fc.property(content, (inside) => {
      expect(clean(`${NBSP}f(“a”,${NBSP}"${inside}");`).text).toBe(` f("a", "${inside}");`);
    });
    fc.assert(property, { seed: 1 });
  });
});

test('a non-breaking space that was kept is pointed out when others were fixed', () => {
  expect(clean(`${NBSP}a;\nf("a${NBSP}b");`).notices[1]).toMatch(/string literals were kept.*line 2/);
});

test('a legacy code page is a diagnostic in its file', () => {
  const files = new Map([['lib/a.zig', Buffer.from('\n// café', 'latin1')]]);
  expect(cleanSources(files).diagnostics).toMatchObject([
    { file: 'lib/a.zig', line: 2, message: expect.stringContaining('code page') },
  ]);
});

// At this size anything quadratic would run far past the time-out.
test.each(['“', '‘a', '“a”', '“\\”', '"', '`', '~', '\r', '\u200B', `${NBSP}a`, '/*', '–\n', 'é'])(
  '4 MiB of %j',
  (piece) => {
    const text = `é\n${piece.repeat(2 ** 22 / Buffer.byteLength(piece))}x`;
    for (const name of ['main.zig', 'a.c']) {
      expect(JSON.stringify(clean(text, name).diagnostics).length).toBeLessThan(50_000);
    }
  },
);
