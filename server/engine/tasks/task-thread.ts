// The entry of a thread for work on submitted bytes that could hold up the event loop.
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import * as Comlink from 'comlink';
import { postLink, type LinkOptions } from '../../../zig-runtime/link/post-link.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { rewriteFiles } from '../../../zig-runtime/syntax/rewrite-files.ts';
import { createSyntaxTool, type RewriteKind } from '../../../zig-runtime/syntax/syntax-tool.ts';
import { addHints } from '../../source/hints.ts';
import { createLibraryLines } from '../library-lines.ts';
import { planProgram } from '../plan-program.ts';
import { endpointOf } from './endpoint.ts';

export interface TaskThreadData {
  stockLibDir: string;
  syntaxTool: string;
}

const { stockLibDir, syntaxTool } = workerData as TaskThreadData;
const libraryLines = createLibraryLines(stockLibDir);
const tool = createSyntaxTool(new WebAssembly.Module(fs.readFileSync(syntaxTool)));

const tasks = {
  planProgram,
  addHints,
  format: (source: Uint8Array) => tool.format(source),
  rewrite: (kind: RewriteKind, files: Files) => rewriteFiles(tool, kind, files),
  link: (wasm: Uint8Array, options: Omit<LinkOptions, 'libraryLines'>) =>
    postLink(wasm, { ...options, libraryLines }),
};

export type Tasks = typeof tasks;

Comlink.expose(tasks, endpointOf(parentPort!));
