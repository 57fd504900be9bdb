// Compiles build.zig to wasm and runs it, which gives the graph of steps.
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import { readsArgs } from '../../../common/schema/is-project.ts';
import { assignmentsOf } from '../../../common/project/build-options.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Program } from '../../../common/schema/program.ts';
import type { Frame, Result } from '../../../common/schema/result.ts';
import { quote } from '../../../common/schema/rules.ts';
import { BUILD_RULES } from '../../../releases/build-rules.ts';
import { findRelease } from '../../../releases/table.ts';
import { readArtifact } from '../../../zig-runtime/artifact/format.ts';
import { CallSites } from '../../../zig-runtime/artifact/call-sites.ts';
import { applyChanges } from '../../../zig-runtime/project/launch.ts';
import { readSections } from '../../../zig-runtime/wasm/sections.ts';
import { settle } from '../attempts.ts';
import { compile } from '../answers/compile.ts';
import { defaultUsize } from '../answers/plan-target.ts';
import { ownSources } from '../toolchain/patched-library.ts';
import type { BuildContext } from './build-context.ts';
import { graphSchema } from './graph-schema.ts';
import { CACHE_FOLDER, Graph } from './graph.ts';
import type { PlacedPackage } from './package-tree.ts';
import { CompileFailed, refuse } from './step-errors.ts';
import { INHERITED } from './read-run.ts';
import { scriptCompilation } from './script-compilation.ts';

const GRAPH_FILE = `${CACHE_FOLDER}/graph.json`;
/** Has the runner set `b.args` to what stands for the input's arguments; see read-run.ts. */
const PASS_ARGS_ON = '--passthru';

export interface Script {
  /** The result of the script's own run. */
  result: Result;
  /** Undefined if that failed. */
  graph: Graph | undefined;
  /** Where in a build script a step was made. */
  placeOf(trace: number[]): Frame | undefined;
}

export const isOwnFrame = ({ file }: Frame, files: Files): boolean =>
  files.has(file) && !file.startsWith(`${CACHE_FOLDER}/`);

function argumentsFor(program: Program): string[] {
  const { optimize = 'Debug', build: { options = {}, args } = {} } = program;
  const all = { ...(optimize !== 'Debug' && { optimize }), ...options };
  const passed = args ? ['--', ...args] : readsArgs(program) ? [] : [PASS_ARGS_ON];
  return [...assignmentsOf(all), ...passed];
}

function readGraph(json: Uint8Array, version: string): Graph {
  try {
    const raw = graphSchema.parse(JSON.parse(Buffer.from(json).toString('latin1')));
    return new Graph(raw, BUILD_RULES[findRelease(version)!.id]!);
  } catch {
    return refuse('left a graph of steps that cannot be read');
  }
}

/** Notices for the options that the request's other fields imply. Refuses one that was given and is unknown. */
export function checkOptions({ raw }: Graph, { optimize = 'Debug', build }: Program): string[] {
  const known = raw.options.map(({ name }) => name);
  const unknown = Object.keys(build?.options ?? {}).find((name) => !known.includes(name));
  if (unknown !== undefined)
    refuse(
      `has no option ${quote(unknown)}. ${known.length > 0 ? `Its options are: ${known.join(', ')}` : 'It declares none'}`,
    );
  if (optimize === 'Debug' || known.includes('optimize')) return [];
  return [`${optimize} was not used, because ${BUILD_SCRIPT} has no \`optimize\` option.`];
}

/** Changes the context's files as the script does. */
export async function runScript(context: BuildContext, packages: PlacedPackage[]): Promise<Script> {
  const { program, files, cache, executors, deadline } = context;
  const runner = await ownSources(context.compiler.toolchain.zig, 'runner');
  const compilation = scriptCompilation(files, packages, runner, defaultUsize(program));
  const planned = {
    compilation,
    asked: { libc: false },
    notices: [],
    diagnostics: context.faultsIn(compilation.files),
  };
  const { wasm, ...checked } = await cache.compiled(planned, () =>
    settle((granted) => compile(context, { ...planned, granted })),
  );
  if (!wasm) throw new CompileFailed(checked);

  const input = { args: argumentsFor(program), env: { [INHERITED]: '' }, mergeOutput: true };
  const launch = {
    name: 'build',
    files: new Map(files).set(`${CACHE_FOLDER}/`, new Uint8Array()),
    cwd: '',
    stdin: new Uint8Array(),
  };
  const { result, changes } = await cache.launched(wasm, input, launch, () =>
    executors.launch(wasm, input, launch, deadline.signal),
  );
  if (changes) applyChanges(files, changes);
  const json = changes?.written.get(GRAPH_FILE);
  files.delete(GRAPH_FILE);
  return {
    result,
    graph: result.exitCode === 0 && json ? readGraph(json, checked.zig) : undefined,
    placeOf(trace) {
      const { manifest, files: sources } = readArtifact(readSections(wasm));
      const sites = new CallSites(manifest.sites, sources);
      return trace.flatMap((address) => sites.frame(address) ?? []).find((frame) => isOwnFrame(frame, files));
    },
  };
}
