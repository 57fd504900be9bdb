// Work on submitted bytes that could hold up the event loop. The pool's threads load this file.
import fs from 'node:fs';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { descriptorOf } from '../../../releases/descriptors.ts';
import { MustRelink } from '../../../zig-runtime/link/mismatched-calls.ts';
import { postLink, type LinkOptions } from '../../../zig-runtime/link/post-link.ts';
import { rewriteFiles, type RewriteOptions } from '../../../zig-runtime/syntax/rewrite-files.ts';
import { createSyntaxTool, type RewriteKind } from '../../../zig-runtime/syntax/syntax-tool.ts';
import { MalformedModule } from '../../../zig-runtime/wasm/reader.ts';
import { cleanSources } from '../../source/clean-sources.ts';
import { addHints } from '../../source/hints.ts';
import { readLibrary } from '../../source/read-library.ts';
import { memoize } from '../../support/memoize.ts';
import { prepareForAssembly } from '../../source/prepare-assembly.ts';
import { readAssembly } from '../../source/read-assembly.ts';
import { createLibraryLines } from '../toolchain/library-lines.ts';
import { planProgram } from './plan-program.ts';

const linesOf = memoize(createLibraryLines);
const toolAt = memoize((file: string) => createSyntaxTool(new WebAssembly.Module(fs.readFileSync(file))));

export const TASKS = {
  planProgram,
  cleanSources,
  readLibrary,
  prepareForAssembly,
  readAssembly,
  addHints: (diagnostics: Diagnostic[], files: Files, release: string) =>
    addHints(diagnostics, files, descriptorOf(release).hints),
  format: (tool: string, source: Uint8Array) => toolAt(tool).format(source),
  rewrite: (tool: string, kind: RewriteKind, files: Files, options?: RewriteOptions) =>
    rewriteFiles(toolAt(tool), kind, files, options),
  /**
   * Gives the artifact, why the module is refused, or the symbols to link again with: an error would lose its class
   * on leaving the thread.
   */
  link(
    wasm: Uint8Array,
    stockLibDir: string,
    options: Omit<LinkOptions, 'libraryLines'>,
  ): Uint8Array<ArrayBuffer> | string | string[] {
    try {
      return postLink(wasm, { ...options, libraryLines: linesOf(stockLibDir) });
    } catch (error) {
      if (error instanceof MustRelink) return error.names;
      if (error instanceof MalformedModule) return error.message;
      throw error;
    }
  },
};

export type TaskName = keyof typeof TASKS;
export type Task<Name extends TaskName> = [Name, ...Parameters<(typeof TASKS)[Name]>];
export type TaskValue<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export default <Name extends TaskName>([name, ...args]: Task<Name>): TaskValue<Name> =>
  Reflect.apply(TASKS[name], undefined, args);
