// Loaded when the reader first runs something.
import { runnableOf } from '../../../common/markup/analyze-all.ts';
import { programPath, type PrecompiledProgram } from '../../../common/markup/precompiled.ts';
import { programFor } from '../../../common/schema/is-project.ts';
import { compileErrorResult } from '../../../common/schema/build-result.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { Result } from '../../../common/schema/result.ts';
import { unlessAborted } from '../../../common/async/abortable.ts';
import type { Build } from '../../execution/builds.ts';
import { connect, needsServer, runArtifact, type Connection } from '../../execution/connection.ts';
import type { RunOptions } from '../../execution/run-state.ts';
import { hasSharedMemory } from '../../execution/shared-memory.ts';
import { TypedInput } from '../../execution/typed-input.ts';
import { pageDefaults } from '../page-defaults.ts';
import { fetchBytes } from '../fetch-bytes.ts';
import { fetchPrecompiled, NO_SERVER } from './fetch-precompiled.ts';

export { announceRun, marksFor, renderLabels, renderResults } from './render-results.ts';

const EDITED = 'This page has no compiler, so it runs only the code as published. Reset it to run it.';
const NOT_BUILT = 'This snippet was not precompiled by zigpen build, and the page names no server.';

/** By server, so that a page's widgets share compiles, and all wait when the server terminal one to. */
const connections: Record<string, Connection> = {};

async function precompiledOf(program: Program): Promise<Build | undefined> {
  const stored = await fetchPrecompiled<PrecompiledProgram>(programPath(program));
  if (!stored || JSON.stringify(stored.program) !== JSON.stringify(program)) return undefined;
  const wasm = stored.wasm === null ? null : await fetchBytes(new URL(stored.wasm, pageDefaults.script).href);
  return { ...stored, wasm };
}

export interface RunRequest {
  program: Program;
  input: Input;
  edited: boolean;
  server: string | undefined;
  onServer: boolean;
  terminal?: { typed?: TypedInput };
}

/** Runs the site's precompiled artifact where there is one, and otherwise terminal the server. */
export async function runProgram(request: RunRequest, given: RunOptions): Promise<Result> {
  const { input, edited, server, onServer, terminal } = request;
  const options = {
    ...given,
    typed: terminal && hasSharedMemory ? (terminal.typed ??= new TypedInput()) : undefined,
  };
  const program = runnableOf(request.program);
  const build =
    edited || onServer
      ? undefined
      : await unlessAborted(precompiledOf(programFor(program, input)), options.signal);
  if (build?.wasm && !(server && needsServer(build.wasm))) return runArtifact(build.wasm, input, options);
  if (build && !build.wasm) return compileErrorResult(build);
  if (server) return (connections[server] ??= connect(server)).run({ ...request, program }, options);
  throw new Error(pageDefaults.precompiled ? (edited ? EDITED : NOT_BUILT) : NO_SERVER);
}
