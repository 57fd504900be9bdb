// Loaded when the reader first runs something.
import { programPath, type PrebuiltProgram } from '../../../common/markup/precompiled.ts';
import { compileErrorResult } from '../../../common/schema/build-result.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { Result } from '../../../common/schema/result.ts';
import { unlessAborted } from '../../runner/abortable.ts';
import type { Build } from '../../runner/builds.ts';
import { createRunner, runArtifact, type Runner, type RunOptions } from '../../runner/create-runner.ts';
import { pageDefaults } from '../page-defaults.ts';
import { fetchBytes, fetchPrebuilt, NO_SERVER } from '../sources.ts';

export { marksFor, renderResults, summary } from './render-results.ts';

const EDITED = 'This page has no compiler, so it runs only the code as published. Reset it to run it.';
const NOT_BUILT = 'This snippet was not precompiled by zigpen build, and the page names no server.';

/** By server, so that a page's widgets share compiles, and all wait when the server asks one to. */
const runners = new Map<string, Runner>();

function runnerFor(server: string): Runner {
  if (!runners.has(server)) runners.set(server, createRunner({ server }));
  return runners.get(server)!;
}

async function prebuiltOf(program: Program): Promise<Build | undefined> {
  const stored = await fetchPrebuilt<PrebuiltProgram>(programPath(program));
  if (!stored || JSON.stringify(stored.program) !== JSON.stringify(program)) return undefined;
  const wasm = stored.wasm === null ? null : await fetchBytes(new URL(stored.wasm, pageDefaults.script).href);
  return { ...stored, wasm };
}

export interface RunRequest extends RunOptions {
  program: Program;
  input: Input;
  edited: boolean;
  server: string | undefined;
  onServer: boolean;
}

/** Runs the site's precompiled artifact where there is one, and otherwise asks the server. */
export async function runProgram(request: RunRequest): Promise<Result> {
  const { program, input, edited, server, onServer, ...options } = request;
  const build = edited || onServer ? undefined : await unlessAborted(prebuiltOf(program), options.signal);
  if (build?.wasm) return runArtifact(build.wasm, input, options);
  if (build) return compileErrorResult(build.diagnostics, build.notices);
  if (server) return runnerFor(server)[onServer ? 'runOnServer' : 'run'](program, input, options);
  throw new Error(pageDefaults.prebuilt ? (edited ? EDITED : NOT_BUILT) : NO_SERVER);
}
