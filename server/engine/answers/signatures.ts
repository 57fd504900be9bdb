import type { Signature } from '../../../common/schema/diagnostic.ts';
import type { PlacedMark } from '../../../zig-runtime/syntax/rewrite-files.ts';
import type { CompilerMessage } from '../compiler/compiler-replies.ts';

/** Reads the reports of zigpen/signature.zig out of a check's errors. */
export function readSignatures(errors: CompilerMessage[], marks: PlacedMark[]): Signature[] {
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
