import fs from 'node:fs/promises';
import path from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { utf8Encode } from '../../common/text/bytes.ts';
import { fileNameFault } from '../../common/text/file-names.ts';
import { sha256 } from '../support/content-hash.ts';
import type { Content } from './send-content.ts';

const NOT_A_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR'];

/** The file `name` of `folder`, or nothing if there is none or the name would leave the folder. */
export async function fileContent(folder: string, name: string): Promise<Content | undefined> {
  if (fileNameFault(name)) return undefined;
  try {
    const bytes = await fs.readFile(path.join(folder, name));
    return { id: sha256(bytes), bytes, type: getMimeType(name) ?? 'text/plain; charset=utf-8' };
  } catch (error) {
    if (NOT_A_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function jsonContent(value: unknown): Content {
  const bytes = utf8Encode(JSON.stringify(value));
  return { id: sha256(bytes), bytes, type: 'application/json' };
}
