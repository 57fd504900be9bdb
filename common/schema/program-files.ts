import { fromBase64 } from '../text/from-base64.ts';
import { utf8Encode } from '../text/bytes.ts';
import { ROOT_FILE } from './file-names.ts';
import type { Program } from './program.ts';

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
