import { fromBase64, utf8Encode } from '../text/bytes.ts';
import type { Program } from './program.ts';

export const ROOT_FILE = 'main.zig';

/** File contents by relative path, with `/` between folders. */
export type Files = Map<string, Uint8Array>;

export function programFiles({ source, files = {} }: Program): Files {
  const all: Files = new Map();
  for (const [name, content] of Object.entries(files)) {
    all.set(name, typeof content === 'string' ? utf8Encode(content) : fromBase64(content.base64));
  }
  if (source !== undefined) all.set(ROOT_FILE, utf8Encode(source));
  return all;
}
