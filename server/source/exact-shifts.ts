// Before 0.17, LLVM removes the check of `@shrExact` where a small integer is shifted by a constant.
import type { Files } from '../../common/schema/program-files.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';
import { concatBytes } from '../../common/text/concat-bytes.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Insertions } from '../../zig-runtime/syntax/insertions.ts';
import { applyEdits } from '../../zig-runtime/syntax/rewrite-files.ts';

const BUILTIN = '@shrExact(';
/** A plain call or a field access would change the position that the panic reports. */
const BEFORE = '@call(.auto, _zigpen_amount, .{';
const DECLARATION = '\nconst _zigpen_amount = @import("std").zigpen.system.shifts.atRunTime;\n';
const AFTER = '})';
/** These need the result type that the added call would take away. */
const NEEDS_RESULT_TYPE = /^\s*@(?:intCast|truncate|bitCast|intFromFloat)\b/;

/** Where the second argument of each `@shrExact` starts and ends. */
function* amountsIn(code: string): Generator<[number, number]> {
  const open: { isShift: boolean; comma?: number }[] = [];
  for (const { 0: token, index } of code.matchAll(/@shrExact\(|[()[\]{},]/g)) {
    if (token === ',') {
      if (open.length > 0) open.at(-1)!.comma ??= index;
    } else if (!')]}'.includes(token)) open.push({ isShift: token === BUILTIN });
    else {
      const { isShift, comma } = open.pop() ?? {};
      if (isShift && comma && !NEEDS_RESULT_TYPE.test(code.slice(comma + 1, comma + 200)))
        yield [comma + 1, index];
    }
  }
}

/** Makes each amount a run-time value. Undefined if no file has one. */
export function withCheckedShifts(files: Files): { files: Files; insertions: Insertions } | undefined {
  const changed = { files: new Map(files), insertions: new Map() as Insertions };
  const zigFiles = [...files].filter(([name]) => name.endsWith('.zig'));
  const embeddings = new Set(
    zigFiles.flatMap(([, bytes]) => utf8Decode(bytes).match(/@embedFile\("[^"\n]{1,255}"\)/g) ?? []),
  );
  for (const [name, bytes] of zigFiles) {
    if (!utf8Decode(bytes).includes(BUILTIN)) continue;
    // The program would see what we add.
    const embedding = `@embedFile("${name.split('/').at(-1)}")`;
    if (embeddings.has(embedding)) continue;
    // One character for each byte, so that an index is an offset.
    const code = maskLiterals(Buffer.from(bytes).toString('latin1'));
    const edits = [...amountsIn(code)].flatMap(([start, end]) => [
      { offset: start, text: BEFORE },
      { offset: end, text: AFTER },
    ]);
    if (edits.length === 0) continue;
    const { bytes: edited, byLine } = applyEdits(bytes, edits);
    changed.files.set(name, concatBytes([edited, utf8Encode(DECLARATION)]));
    changed.insertions.set(name, byLine);
  }
  return changed.insertions.size > 0 ? changed : undefined;
}
