const encoder = new TextEncoder();
// A byte-order mark is content here: a program may print one.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const utf8Encode = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text);

/** Bytes that are not valid UTF-8 become U+FFFD. */
export const utf8Decode = (bytes: Uint8Array): string => decoder.decode(bytes);

export function toBase64(bytes: Uint8Array): string {
  // In pieces, because a call takes a limited number of arguments.
  const PIECE = 0x4000;
  let binary = '';
  for (let at = 0; at < bytes.length; at += PIECE) {
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  }
  return btoa(binary);
}
