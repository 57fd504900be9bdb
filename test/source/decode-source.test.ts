import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSource } from '../../common/text/decode-source.ts';

const TEXT = '// naïve 日本語 🦎\nconst a = "é";\n';
const BOM = '\uFEFF';
const utf8 = (text) => Buffer.from(text);
const le = (text) => Buffer.from(text, 'utf16le');
const be = (text) => le(text).swap16();
const crlf = (text) => text.replaceAll('\n', '\r\n');

test.each([
  ['UTF-8', utf8(TEXT)],
  ['UTF-8 with a mark', utf8(BOM + TEXT)],
  ['two marks', utf8(BOM + BOM + TEXT)],
  ['CRLF', utf8(crlf(TEXT))],
  ['CRLF converted twice', utf8(crlf(crlf(TEXT)))],
  ['CR alone', utf8(TEXT.replaceAll('\n', '\r'))],
  ['Ctrl-Z at the end', utf8(`${TEXT}\x1a`)],
  ['NUL padding', utf8(TEXT + '\0'.repeat(100))],
  ['UTF-16LE with a mark and CRLF', le(BOM + crlf(TEXT))],
  ['UTF-16BE with a mark', be(BOM + TEXT)],
  ['UTF-16LE', le(TEXT)],
  ['UTF-16BE', be(TEXT)],
])('%s gives the clean text', (_name, bytes) => {
  expect(decodeSource(bytes)).toEqual({ ok: true, text: TEXT });
});

test.each(['', 'x', 'const a = "\r";\n', 'const a = "\uFEFF\uFFFD";\n'])('%j is left as it is', (text) => {
  expect(decodeSource(utf8(text))).toEqual({ ok: true, text });
});

test.each([
  ['Windows-1252', Buffer.from('a\r\nb\r\n// café\r\n', 'latin1'), 3, /line 3 has the byte 0xE9.*code page/],
  ['a byte that starts like U+FFFD', Buffer.from('a\n// naïve', 'latin1'), 2, /0xEF/],
  ['a cut character', utf8('\uFFFD\n\uFFFD').subarray(0, -1), 2, /0xEF/],
  ['cut UTF-16', le(`${BOM}a\nb`).subarray(0, -1), 2, /UTF-16, but line 2/],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 1, /UTF-32/],
  ['a NUL', utf8('const a = 1;\nconst b\0 = 2;\n'), 2, /not text: line 2/],
])('%s is refused, with the cause and the line', (_name, bytes, line, message) => {
  expect(decodeSource(bytes)).toEqual({ ok: false, line, message: expect.stringMatching(message) });
});

test('any bytes give text or a message with a line', () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    const decoded = decodeSource(bytes);
    return decoded.ok ? !decoded.text.includes('\0') : decoded.line >= 1 && decoded.message.endsWith('.');
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
