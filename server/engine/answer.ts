// Takes a question about a program or a project to its answer.
import { isProject } from '../../common/schema/is-project.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import { cSources } from './compiler/compilation.ts';
import { placeless } from './compiler/diagnostics.ts';
import type { Answers, Formatted, Question, Subject } from './engine.ts';
import { assemble } from './answers/assemble.ts';
import { settle } from './attempts.ts';
import { compile } from './answers/compile.ts';
import { inspect } from './answers/inspect.ts';
import { check, plan, syntaxTool, verdict, type JobTools } from './answers/job.ts';
import type { PlannedProgram } from './answers/plan-program.ts';
import { defaultUsize, mayDependOnWidth } from './answers/plan-target.ts';

const KEPT_C = 'The C files that finished are kept, so another try goes on from there. ';
const SLOW_C =
  'In Debug, checks for undefined behaviour make a very large C function slow to compile: try ReleaseFast. ';

async function format(job: JobTools, planned: PlannedProgram, { source = '' }: Subject): Promise<Formatted> {
  const text = planned.compilation.files.get(ROOT_FILE)!;
  const formatted =
    planned.diagnostics.length > 0 ? null : await job.runTask(['format', await syntaxTool(job), text]);
  if (formatted !== null) return { ...verdict(job, planned, []), source: formatted };
  const checked = await check(job, planned);
  const tooLarge = [placeless('The source is too large, or nests too deeply, to format.')];
  return { ...(checked.ok ? verdict(job, planned, tooLarge) : checked), source };
}

/** One attempt at each question. */
const ATTEMPTS: {
  [Kind in Question]: (job: JobTools, planned: PlannedProgram, subject: Subject) => Promise<Answers[Kind]>;
} = {
  check: (job, planned, { arch }) => check(job, planned, arch),
  compile,
  inspect,
  assembly: (job, planned, { arch = 'x86_64' }) => assemble(job, planned, arch),
  format,
};

/** What each answer has beside its verdict, when the job failed. */
const emptyAnswer = (kind: Question, { source = '' }: Subject): object =>
  ({
    check: {},
    compile: { wasm: null },
    inspect: { functions: [] },
    assembly: { functions: [] },
    format: { source },
  })[kind];

async function answerAsAsked<Kind extends Question>(
  job: JobTools,
  kind: Kind,
  subject: Subject,
): Promise<Answers[Kind]> {
  if (kind !== 'format' && isProject(subject)) {
    // Loaded when first needed, since a single file's run is short enough to notice.
    const { answerProject } = await import('./project/answer-project.ts');
    return { ...emptyAnswer(kind, subject), ...(await answerProject(job, kind, subject)) } as Answers[Kind];
  }
  const program = kind === 'format' ? { source: subject.source ?? '' } : subject;
  let planned: PlannedProgram | undefined;
  try {
    return await settle(async (granted) =>
      ATTEMPTS[kind](job, (planned = await plan(job, { program }, granted)), subject),
    );
  } catch (error) {
    if (!job.deadline.hasPassed) throw error;
    const hasC = planned && cSources(planned.compilation).length > 0;
    const aboutC = hasC ? KEPT_C + (planned!.compilation.optimize === 'Debug' ? SLOW_C : '') : '';
    const tooSlow = `The compile took longer than ${job.deadline.limit}, and was stopped. ${aboutC}Look for a comptime loop that does not end.`;
    const known = planned ?? { notices: [], compilation: { usize: defaultUsize(program) } };
    return {
      ...emptyAnswer(kind, subject),
      ...verdict(job, known, [placeless(tooSlow)], 'transient'),
    } as Answers[Kind];
  }
}

/** A program that names no width, and so has 32 bits, gets 64 if it compiles only with those. */
export async function answer<Kind extends Question>(
  job: JobTools,
  kind: Kind,
  subject: Subject,
): Promise<Answers[Kind]> {
  const first = await answerAsAsked(job, kind, subject);
  const mayWiden =
    first.outcome === 'user-error' && subject.usize === undefined && first.usize === 32 && kind !== 'format';
  if (!mayWiden || !first.diagnostics.some(mayDependOnWidth)) return first;
  const wide = await answerAsAsked(job, kind, { ...subject, usize: 64 });
  return typeof wide.outcome === 'string' && wide.outcome !== 'done' ? first : wide;
}
