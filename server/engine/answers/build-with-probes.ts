// Compiles a program so that each `try`, `catch` and `orelse` can be made to fail.
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { ProbeOptions } from '../../../zig-runtime/artifact/probes.ts';
import { combineInsertions, originalColumn } from '../../../zig-runtime/syntax/insertions.ts';
import type { PlacedMark, RewrittenFiles } from '../../../zig-runtime/syntax/rewrite-files.ts';
import type { Compilation } from '../compiler/compilation.ts';
import { isForeign } from '../compiler/module-graph.ts';
import type { Compiled } from '../engine.ts';
import { rewrite, type JobTools } from './job.ts';
import type { PlannedProgram } from './plan-program.ts';

/** After so many compiles, no call is forced. */
const MAX_ATTEMPTS = 6;
const MAX_LISTED = 5;

/** Optimized code keeps too little of its source's shape. */
export const isOptimized = ({ optimize, graph }: Compilation): boolean =>
  optimize !== 'Debug' || graph?.hasOptimized === true;

export const PROBES_NEED_DEBUG_NOTICE =
  'Coverage and injected failures need Debug, so nothing was counted or made to fail.';

/** The marks to blame for compile errors: those on an error's line, or else the one before it, or `widely` its function's. */
function blame(
  diagnostics: Diagnostic[],
  marks: PlacedMark[],
  unforced: Set<number>,
  widely: boolean,
): number[] {
  const forced = [...marks.entries()].filter(([id]) => !unforced.has(id));
  return diagnostics.flatMap((diagnostic) => {
    const places = [diagnostic.origin ?? diagnostic, ...diagnostic.notes];
    const onLine = forced.filter(([, mark]) =>
      places.some(({ file, line }) => mark.file === file && mark.line === line),
    );
    if (onLine.length > 0) return onLine.map(([id]) => id);
    const { file, line } = places[0]!;
    const inFile = forced.filter(([, mark]) => mark.file === file).sort(([, a], [, b]) => a.line - b.line);
    const nearest = inFile.findLast(([, mark]) => mark.line <= line) ?? inFile[0];
    return inFile
      .filter((each) => each === nearest || (widely && each[1].name === nearest![1].name))
      .map(([id]) => id);
  });
}

function unforcedNotice(marks: PlacedMark[], unforced: Set<number>): string[] {
  if (unforced.size === 0) return [];
  const lines = [...new Set([...unforced].map((id) => `${marks[id]!.file}:${marks[id]!.line}`))];
  const more = lines.length > MAX_LISTED ? ` and ${lines.length - MAX_LISTED} more lines` : '';
  return [
    `The calls at ${lines.slice(0, MAX_LISTED).join(', ')}${more} cannot be made to fail, because the program would not compile.`,
  ];
}

/** `flow` is the program with its handlers rewritten, which is how a `catch` and an `orelse` are counted. */
export async function buildWithProbes(
  job: JobTools,
  { compilation, asked }: PlannedProgram,
  flow: RewrittenFiles,
  build: (rewritten: RewrittenFiles, probes: ProbeOptions) => Promise<Compiled>,
): Promise<Compiled> {
  const ownFiles = [...compilation.files.keys()].filter((name) => !isForeign(name, compilation.graph));
  const unforced = new Set<number>();
  for (let attempt = 1; ; attempt++) {
    const { files, marks, insertions, notices } = await rewrite(
      job,
      'forceFailures',
      { ...compilation, files: flow.files },
      { skipped: unforced },
    );
    const sites = marks.map(({ file, line, column, detail }) => ({
      file,
      line,
      column: originalColumn(flow.insertions, file, line, column),
      keyword: detail,
    }));
    const built = await build(
      {
        files,
        marks: flow.marks,
        insertions: combineInsertions(flow.insertions, insertions),
        notices: [...(asked.flow ? flow.notices : []), ...notices, ...unforcedNotice(marks, unforced)],
      },
      {
        fail: asked.fail,
        coverage: asked.coverage ?? false,
        recordsFlow: asked.flow ?? false,
        sites,
        ownFiles,
      },
    );
    const { outcome } = built;
    const mayBeOurs =
      typeof outcome === 'string'
        ? outcome === 'user-error'
        : outcome.needs.noFlow || outcome.needs.stockBuiltins;
    if (!mayBeOurs || unforced.size === marks.length) return built;
    const blamed = attempt < MAX_ATTEMPTS - 1 ? blame(built.diagnostics, marks, unforced, attempt > 2) : [];
    for (const id of blamed.length > 0 ? blamed : marks.keys()) unforced.add(id);
  }
}
