// How a step of a project starts its program, and what it learns of the files afterwards.
import type { Files } from '../../common/schema/program-files.ts';
import { Reader } from '../wasm/reader.ts';
import { Writer } from '../wasm/writer.ts';

export interface Launch {
  /** The program's first argument. */
  name: string;
  /** The project's folder, in place of the artifact's own files. A name that ends in "/" is an empty folder. */
  files: Files;
  /** Relative to it; "" for the folder itself. */
  cwd: string;
  /** In place of the input's. */
  stdin?: Uint8Array | undefined;
}

export interface FileChanges {
  written: Files;
  removed: string[];
  /** The files whose content or size the program read. */
  read: string[];
}

export const noChanges = (): FileChanges => ({ written: new Map(), removed: [], read: [] });

export function encodeChanges({ written, removed, read }: FileChanges): Uint8Array {
  const writer = new Writer().name(JSON.stringify({ removed, read }));
  for (const [name, bytes] of written) writer.name(name).sized(bytes);
  return writer.finish();
}

export function decodeChanges(bytes: Uint8Array): FileChanges {
  const reader = new Reader(bytes);
  const changes: FileChanges = { ...JSON.parse(reader.name()), written: new Map() };
  while (!reader.done) changes.written.set(reader.name(), reader.take(reader.unsigned()));
  return changes;
}

export function applyChanges(files: Files, { written, removed }: FileChanges): void {
  for (const name of removed) files.delete(name);
  for (const [name, bytes] of written) files.set(name, bytes);
}
