import { concatBytes } from '../../common/text/concat-bytes.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { lastAtOrBefore } from '../../common/text/search.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Insertion, Insertions } from './insertions.ts';
import type { Edit, Mark, RewriteKind, SyntaxTool } from './syntax-tool.ts';

export interface PlacedMark {
  file: string;
  line: number;
  column: number;
  name: string;
  detail: string;
}

export interface RewrittenFiles {
  files: Files;
  /** By the numbers that the added text uses. */
  marks: PlacedMark[];
  insertions: Insertions;
  notices: string[];
}

function createLocator(source: Uint8Array): (offset: number) => { line: number; column: number } {
  const lineStarts = [0];
  for (let at = source.indexOf(10); at >= 0; at = source.indexOf(10, at + 1)) lineStarts.push(at + 1);
  return (offset) => {
    const index = lastAtOrBefore(lineStarts.length, (line) => lineStarts[line]!, offset);
    return { line: index + 1, column: offset - lineStarts[index]! + 1 };
  };
}

export function applyEdits(
  source: Uint8Array,
  edits: Edit[],
): { bytes: Uint8Array; byLine: Map<number, Insertion[]> } {
  const locate = createLocator(source);
  const byLine = new Map<number, Insertion[]>();
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { offset, text } of edits.toSorted((a, b) => a.offset - b.offset)) {
    const added = utf8Encode(text);
    const { line, column } = locate(offset);
    if (!byLine.has(line)) byLine.set(line, []);
    byLine.get(line)!.push({ column, length: added.length });
    parts.push(source.subarray(copied, offset), added);
    copied = offset;
  }
  return { bytes: concatBytes([...parts, source.subarray(copied)]), byLine };
}

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Why a program could tell that this file was rewritten, if it could. */
function whyVisible(
  name: string,
  text: string,
  insertedAt: Map<number, Insertion[]>,
  embedded: Set<string>,
): string | undefined {
  if (embedded.has(baseName(name))) return 'the program embeds it';
  const movesSrc = text
    .split('\n')
    .some((line, index) => insertedAt.has(index + 1) && line.includes('@src()'));
  return movesSrc && text.includes('.column')
    ? 'that would change the column that `@src()` gives'
    : undefined;
}

/** The `detail` of a `catch` that we gave a capture is where its operand starts. */
const operandAsUnion = ({ offset, detail }: Mark): Edit[] =>
  detail
    ? [
        { offset: Number(detail), text: '@import("std").zigpen.flow.asUnion(' },
        { offset, text: ') ' },
      ]
    : [];

export interface RewriteOptions {
  /** The lines, as "file:line", where the operand of a `catch` is a bare error set. */
  errorSetLines?: string[] | undefined;
  /** The marks of `forceFailures` whose two edits are left out. */
  skipped?: Set<number>;
}

const LOST: Partial<Record<RewriteKind, string>> = {
  recordFlow: 'Failure flow is not recorded',
  forceFailures: 'Calls are not counted or made to fail',
};

/** Applies one of the syntax tool's rewrites to each Zig file that parses. */
export function rewriteFiles(
  tool: SyntaxTool,
  kind: RewriteKind,
  files: Files,
  { errorSetLines = [], skipped }: RewriteOptions = {},
): RewrittenFiles {
  const rewritten: RewrittenFiles = { files: new Map(files), marks: [], insertions: new Map(), notices: [] };
  const sources = [...files]
    .filter(([name]) => name.endsWith('.zig'))
    .map(([name, bytes]) => ({ name, bytes, text: utf8Decode(bytes) }));
  const embedded = new Set(
    sources.flatMap(({ text }) =>
      [...text.matchAll(/@embedFile\(\s*"([^"\n]{1,300})"/g)].map((match) => baseName(match[1]!)),
    ),
  );
  for (const { name, bytes, text } of sources) {
    if (text.includes('@embedFile(@src().file')) embedded.add(baseName(name));
    const rewrite = tool.rewrite(kind, bytes, rewritten.marks.length);
    if (!rewrite) continue;
    const locate = createLocator(bytes);
    const onErrorSets = rewrite.marks.filter(({ offset }) =>
      errorSetLines.includes(`${name}:${locate(offset).line}`),
    );
    const { bytes: edited, byLine } = applyEdits(bytes, [
      ...rewrite.edits.filter((_, index) => !skipped?.has(rewritten.marks.length + (index >> 1))),
      ...onErrorSets.flatMap(operandAsUnion),
    ]);
    const reason = LOST[kind] && rewrite.marks.length > 0 && whyVisible(name, text, byLine, embedded);
    if (reason) {
      rewritten.notices.push(`${LOST[kind]} in ${name}, because ${reason}.`);
      continue;
    }
    rewritten.files.set(name, edited);
    rewritten.insertions.set(name, byLine);
    for (const { offset, ...mark } of rewrite.marks)
      rewritten.marks.push({ file: name, ...locate(offset), ...mark });
  }
  return rewritten;
}
