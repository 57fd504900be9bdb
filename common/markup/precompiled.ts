// What `zigpen build` leaves beside the widget's script, for the widget to find with no server.
import { utf8Encode } from '../text/bytes.ts';
import type { Comparison } from '../schema/comparison.ts';
import type { CheckReply } from '../schema/replies.ts';
import type { Program } from '../schema/program.ts';

export const PRECOMPILED_VERSION = 1;

export interface PrecompiledProgram extends Omit<CheckReply, 'ok'> {
  version: number;
  /** The file is named by a short hash, so the widget checks that this really is its program. */
  program: Program;
  /** Relative to the script. Null if the program does not compile. */
  wasm: string | null;
}

export interface PrecompiledSnippet {
  version: number;
  comparison: Comparison;
}

/** An upgraded block gets a Run button, a Check button, a widget with neither, or no widget. */
export type BlockKind = 'run' | 'check' | 'no-run' | 'plain';

export interface PrecompiledBlocks {
  version: number;
  /** By `blockKey`. */
  kinds: Record<string, BlockKind>;
}

export const BLOCKS_PATH = 'blocks.json';

/** 64-bit FNV-1a, because a page that is not served over HTTPS has no `crypto.subtle`. */
function shortHash(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of utf8Encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16).padStart(16, '0');
}

export const programPath = (program: Program): string =>
  `programs/${shortHash(JSON.stringify(program))}.json`;

/** The same code may compile on one page's release, and not on another's. */
export const blockKey = (text: string, zig = ''): string => shortHash(`${zig}\n${text}`);

export const snippetPath = (id: string): string => `snippets/${shortHash(id)}.json`;
