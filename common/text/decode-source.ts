import { utf8Decode, utf8Encode } from './bytes.ts';

/** `message` is a whole sentence that names the cause, the line and the remedy. */
export type DecodedSource = { ok: true; text: string } | { ok: false; line: number; message: string };

const SAMPLE_BYTES = 4096;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/**
 * Reads a source file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any
 * line ending. A legacy code page is refused, because nothing in the bytes says which one it is.
 *
 * @example
 * const decoded = decodeSource(new Uint8Array(await file.arrayBuffer()));
 * if (decoded.ok) open(decoded.text);
 * else report(decoded.message);
 */
export function decodeSource(bytes: Uint8Array): DecodedSource {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') return { ok: false, line: 1, message: `The source is UTF-32. ${SAVE_AS_UTF8}` };

  const text = decodeStrictly(bytes, encoding);
  if (text === null) return encoding === 'utf-8' ? describeBadUtf8(bytes) : describeBadUtf16(bytes, encoding);

  const clean = withLineFeeds(withoutMarks(text));
  const nul = clean.indexOf('\0');
  if (nul < 0) return { ok: true, text: clean };
  const line = lineAt(clean, nul);
  return { ok: false, line, message: `The source is not text: line ${line} has a NUL byte.` };
}

/** UTF-8 or UTF-16 as it stands, less its byte-order marks. Null for any other bytes. */
export function decodeUnicode(bytes: Uint8Array): string | null {
  const text = decodeStrictly(bytes, detectEncoding(bytes));
  return text && withoutMarks(text);
}

function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0 && d) || (a && c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';

  // Code is mostly ASCII, which in UTF-16 has a zero in every other byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let evenZeros = 0;
  let oddZeros = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] === 0) evenZeros++;
    if (sample[at + 1] === 0) oddZeros++;
  }
  if (Math.abs(evenZeros - oddZeros) <= sample.length / 16) return 'utf-8';
  return oddZeros > evenZeros ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Drops repeated byte-order marks, and the Ctrl-Z or NUL padding that old tools put at the end. */
function withoutMarks(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  return text.slice(0, end).replace(/^\uFEFF+/, '');
}

/** A lone CR ends a line only in a file with no LF. Elsewhere it may be inside a string literal. */
function withLineFeeds(text: string): string {
  return text.includes('\n') ? text.replace(/\r\r?\n/g, '\n') : text.replaceAll('\r', '\n');
}

function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = 0; at < index; at++) if (text[at] === '\n') line++;
  return line;
}

function describeBadUtf8(bytes: Uint8Array): DecodedSource {
  // Valid text survives a round trip, so the first difference is the first bad byte.
  const roundTrip = utf8Encode(utf8Decode(bytes));
  const difference = bytes.findIndex((byte, at) => byte !== roundTrip[at]);
  let at = difference < 0 ? bytes.length - 1 : difference;
  while (at > 0 && (roundTrip[at]! & 0xc0) === 0x80) at--;

  const before = withLineFeeds(utf8Decode(bytes.subarray(0, at)));
  const line = lineAt(before, before.length);
  const byte = `0x${bytes[at]!.toString(16).toUpperCase()}`;
  const cause = bytes.includes(0)
    ? 'It seems to be a binary file.'
    : `It was probably saved in a legacy code page, such as Windows-1252. ${SAVE_AS_UTF8}`;
  return { ok: false, line, message: `The source is not UTF-8: line ${line} has the byte ${byte}. ${cause}` };
}

function describeBadUtf16(bytes: Uint8Array, encoding: string): DecodedSource {
  const text = withLineFeeds(new TextDecoder(encoding).decode(bytes));
  const line = lineAt(text, text.indexOf('\uFFFD'));
  const message = `The source looks like UTF-16, but line ${line} has half a character. ${SAVE_AS_UTF8}`;
  return { ok: false, line, message };
}
