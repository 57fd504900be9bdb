import type { Signature } from '../../../common/schema/diagnostic.ts';
import type { PlacedMark } from '../../../zig-runtime/syntax/rewrite-files.ts';
import type { CompilerMessage } from '../compiler/compiler-replies.ts';
import type { Inspected } from '../engine.ts';
import { isLeftOut } from '../toolchain/lean-library.ts';
import { isFinal } from '../attempts.ts';
import { check, rewrite, runCompiler, type JobTools } from './job.ts';
import type { PlannedProgram } from './plan-program.ts';

/** Reads the reports of zigpen/signature.zig out of a check's errors. */
function readSignatures(errors: CompilerMessage[], marks: PlacedMark[]): Signature[] {
  const signatures = new Map<PlacedMark, Signature>();
  for (const { text } of errors) {
    const [heading = '', hasErrors, ...names] = text.split('\n');
    const [, id, size] = /^zigpen-signature (\d+) (\d+)$/.exec(heading) ?? [];
    const mark = marks[Number(id)];
    if (!mark) continue;
    const { name, file, line, detail } = mark;
    const returnType = detail.replace(/\/\/.*/g, '').replace(/\s+/g, ' ');
    signatures.set(mark, {
      name,
      file,
      line,
      returnType,
      errors: hasErrors ? names.sort() : null,
      returnSize: Number(size),
    });
  }
  const inSourceOrder = ([a]: [PlacedMark, Signature], [b]: [PlacedMark, Signature]): number =>
    a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
  return [...signatures].sort(inSourceOrder).map(([, signature]) => signature);
}

/** A program with errors still gets the signatures of the functions that have none. */
export async function inspect(job: JobTools, planned: PlannedProgram): Promise<Inspected> {
  const checked = await check(job, planned);
  if (!isFinal(checked) || planned.diagnostics.length > 0) return { ...checked, functions: [] };
  const { files, marks } = await rewrite(job, 'reportSignatures', planned.compilation);
  const reported = await runCompiler(job, planned, { files, emit: false });
  const errors = reported.run?.reply?.errors;
  if (!errors || errors.some(isLeftOut)) return { ...reported.checked, functions: [] };
  return { ...checked, functions: readSignatures(errors, marks) };
}
