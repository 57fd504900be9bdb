import fs from 'node:fs';
import path from 'node:path';
import { readCompilerReply, type CompilerReply } from '../../../zig-runtime/zig/compiler-replies.ts';
import type { Exit, Finished } from './sandbox.ts';
import type { Workspace } from './workspace.ts';

/** What came of one run of the compiler. */
export interface Outcome {
  /** Undefined if the compiler crashed, was killed or refused its command line. */
  reply: CompilerReply | undefined;
  /** The linker's output. */
  wasm: Uint8Array | undefined;
  exit: Exit;
  stderr: string;
  /** The folders that paths in all of these begin with. */
  workspaceDir: string;
  sourceDir: string;
}

export function readOutcome(
  { exit, stdout, stderr }: Finished,
  workspace: Workspace,
  outputName: string | undefined,
): Outcome {
  const reply = readCompilerReply(stdout);
  const output =
    outputName &&
    reply?.digest &&
    reply.errors.length === 0 &&
    path.join(workspace.localCache, 'o', reply.digest, outputName);
  return {
    reply,
    wasm: output ? fs.readFileSync(output) : undefined,
    exit,
    stderr,
    workspaceDir: workspace.dir,
    sourceDir: workspace.sourceDir,
  };
}
