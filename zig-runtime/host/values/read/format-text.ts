import { KEYWORDS } from '../../../../common/syntax/tokenize.ts';
import { utf8Encode } from '../../../../common/text/bytes.ts';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' };
/** What a terminal would obey, or a page hide or reorder. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Co}]/u;

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const escapeByte = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;

/** The character at `at` as a string literal has it, and its length in bytes. */
function characterAt(bytes: Uint8Array, at: number): [text: string, length: number] {
  const first = bytes[at]!;
  const length = first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  let character = String.fromCharCode(first);
  if (first >= 0x80) {
    if (length === 1 || ((bytes[at + 1] ?? 0) & 0xc0) !== 0x80) return [escapeByte(first), 1];
    try {
      character = strictDecoder.decode(bytes.slice(at, at + length));
    } catch {
      return [escapeByte(first), 1];
    }
  }
  if (character in ESCAPES) return [ESCAPES[character]!, 1];
  const isUnseen = (first < 0x20 || first >= 0x7f) && UNSEEN.test(character);
  return [isUnseen ? [...bytes.subarray(at, at + length)].map(escapeByte).join('') : character, length];
}

/** A string literal of about `room` characters at most, and how many of the bytes it holds. */
export function formatString(bytes: Uint8Array, room: number): { text: string; used: number } {
  let text = '';
  let used = 0;
  while (used < bytes.length && text.length < room) {
    const [character, length] = characterAt(bytes, used);
    text += character;
    used += length;
  }
  return { text: `"${text}"`, used };
}

/** As it is written after a dot. */
export const formatName = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.includes(name)
    ? name
    : `@${formatString(utf8Encode(name), Infinity).text}`;
