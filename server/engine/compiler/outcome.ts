import fs from 'node:fs';
import path from 'node:path';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import { readCompilerReply, type CompilerReply } from './compiler-replies.ts';
import type { Exit, Finished } from '../sandbox/sandbox.ts';
import type { Workspace } from '../sandbox/workspace.ts';

/** What came of one run of the compiler. */
export interface Outcome {
  /** Undefined if the compiler crashed, was killed or refused its command line. */
  reply: CompilerReply | undefined;
  /** The linker's output, or whatever else the command makes. */
  wasm: Uint8Array | undefined;
  /** LLVM's text, for a compile that asked for it. */
  assembly: Uint8Array | undefined;
  exit: Exit;
  stderr: string;
  /** The folders that paths in all of these begin with. */
  workspaceDir: string;
  sourceDir: string;
}

/** A linked module still has its DWARF. One larger than this would not shrink to the artifact's limit. */
const MAX_LINKED_BYTES = 2 * LIMITS.artifactBytes;

export const TOO_LARGE = `The compiled program is larger than the limit of ${formatBytes(LIMITS.artifactBytes)}. Look for a huge array with an initial value.`;

const NO_ASSEMBLY = `The assembly is missing, or is larger than ${formatBytes(MAX_LINKED_BYTES)}.`;

/**
 * With no binary to name, some releases send no digest, and 0.13 writes beside the source. The workspace holds
 * only this compile's output.
 */
function findAssembly({ localCache, sourceDir }: Workspace, name: string): Uint8Array | undefined {
  const outputs = path.join(localCache, 'o');
  const cached = fs.existsSync(outputs)
    ? fs.readdirSync(outputs).map((digest) => path.join(outputs, digest))
    : [];
  const file = [...cached, sourceDir]
    .map((folder) => path.join(folder, name))
    .find((each) => fs.existsSync(each));
  return file && fs.statSync(file).size <= MAX_LINKED_BYTES ? fs.readFileSync(file) : undefined;
}

export function readOutcome(
  { exit, stdout, stderr }: Finished,
  workspace: Workspace,
  outputName: string | undefined,
): Outcome {
  const reply = readCompilerReply(stdout, 'code' in exit && exit.code === 0);
  let wasm: Uint8Array | undefined;
  const wantsAssembly = outputName?.endsWith('.s') && reply?.errors.length === 0;
  const assembly = wantsAssembly ? findAssembly(workspace, outputName!) : undefined;
  if (wantsAssembly && !assembly) reply!.errors.push({ text: NO_ASSEMBLY, location: undefined, notes: [] });
  if (outputName && !wantsAssembly && reply?.digest && reply.errors.length === 0) {
    const output = path.join(workspace.localCache, 'o', reply.digest, outputName);
    if (fs.statSync(output).size <= MAX_LINKED_BYTES) wasm = fs.readFileSync(output);
    else reply.errors.push({ text: TOO_LARGE, location: undefined, notes: [] });
  }
  return { reply, wasm, assembly, exit, stderr, workspaceDir: workspace.dir, sourceDir: workspace.sourceDir };
}
