import fs from 'node:fs';
import path from 'node:path';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import { readCompilerReply, type CompilerReply } from './compiler-replies.ts';
import type { Exit, SandboxedProcess } from '../sandbox/sandbox.ts';
import type { Workspace } from '../sandbox/workspace.ts';

/** What came of one run of the compiler. */
export interface CompilerRun {
  /** Undefined if the compiler crashed, was killed or refused its command line. */
  reply: CompilerReply | undefined;
  /** A module, an archive, an object, a translated header or assembly text. A check has none. */
  output: Uint8Array | undefined;
  /** Its process was started ahead of need, and may have been killed while idle. */
  wasStartedAhead?: boolean;
  exit: Exit;
  stderr: string;
  /** The folders that paths in all of these begin with. */
  workspaceDir: string;
  sourceDir: string;
}

/** A linked module still has its DWARF, and its data is not yet compressed. */
const MAX_LINKED_BYTES = LIMITS.runMemoryBytes;

export const TOO_LARGE = `The compiled program is larger than the limit of ${formatBytes(LIMITS.artifactBytes)}. Look for a huge array with an initial value, or a huge embedded file.`;

const MAX_ASSEMBLY_BYTES = 2 * LIMITS.artifactBytes;
const NO_ASSEMBLY = `The assembly is missing, or is larger than ${formatBytes(MAX_ASSEMBLY_BYTES)}.`;

/**
 * With no binary to name, some releases send no digest, and 0.13 writes beside the source. The workspace holds
 * only this compile's output.
 */
function findAssembly({ localCache, sourceDir }: Workspace, name: string): string | undefined {
  const outputs = path.join(localCache, 'o');
  const cached = fs.existsSync(outputs)
    ? fs.readdirSync(outputs).map((digest) => path.join(outputs, digest))
    : [];
  return [...cached, sourceDir].map((folder) => path.join(folder, name)).find((each) => fs.existsSync(each));
}

/** Has a compiler compile what is in its workspace. */
export async function runOn(
  compiler: SandboxedProcess,
  outputName: string | undefined,
  signal: AbortSignal,
): Promise<CompilerRun> {
  const { exit, stdout, stderr } = await compiler.compile(signal);
  const { workspace } = compiler;
  const reply = readCompilerReply(stdout, 'code' in exit && exit.code === 0);
  let output: Uint8Array | undefined;
  if (outputName && reply?.errors.length === 0) {
    const isAssembly = outputName.endsWith('.s');
    const file = isAssembly
      ? findAssembly(workspace, outputName)
      : reply.digest && path.join(workspace.localCache, 'o', reply.digest, outputName);
    if (file && fs.statSync(file).size <= (isAssembly ? MAX_ASSEMBLY_BYTES : MAX_LINKED_BYTES))
      output = fs.readFileSync(file);
    else if (file || isAssembly)
      reply.errors.push({ text: isAssembly ? NO_ASSEMBLY : TOO_LARGE, location: undefined, notes: [] });
  }
  return { reply, output, exit, stderr, workspaceDir: workspace.dir, sourceDir: workspace.sourceDir };
}
