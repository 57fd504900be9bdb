import type { SourcePlace } from '../../common/failures/failure-text.ts';
import type { Fix } from '../../common/schema/diagnostic.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { statementAt, type Source, type SourceOf } from './statements.ts';

/** The patterns below take time in the square of a line's length. */
const MAX_LINE_LENGTH = 500;
const MAX_LINES_ABOVE = 200;

const DECLARATION = /^\s*(?:const|var) (\w+)(?:: [^=]+)? = try (.*);\s*$/;
const STARTS_FUNCTION = /\bfn\s|^\s*test\b/;
const ARENA = /^(\s*)var (\w+)\b.*\bArenaAllocator(?: = )?\.init\(.*\);\s*$/;
const CONTAINER = /(?:ArrayList|HashMap|array_list\.)\w*\(.*;\s*$/;
const GROWS = /(?<![\w.])(\w+)\.(?:append|insert|add|put|getOrPut|ensure|resize|print)\w*\($/;

const RELEASES: [allocation: RegExp, method: string][] = [
  [/^([\w.]+)\.create\(/, 'destroy'],
  [/^([\w.]+)\.(?:alloc|allocSentinel|alignedAlloc|dupe|dupeZ|dupeSentinel|print)\(/, 'free'],
  [
    /^(?:std\.)?(?:fmt\.allocPrint\w*|mem\.(?:concat|join)\w*|ascii\.alloc\w+|fs\.path\.join)\(([\w.]+),/,
    'free',
  ],
];

/** An `errdefer` would free it twice if an error can still come once it has been freed or handed on. */
function isHandedOnEarly(name: string, rest: string[]): boolean {
  if (rest.some((line) => line.length > MAX_LINE_LENGTH)) return true;
  const handsOn = new RegExp(
    `\\b${name}\\.(?:deinit|toOwned\\w*)\\(|\\.(?:free|destroy|append|put|insert|push|add|prepend|init|from)\\w*\\(.*\\b${name}\\b(?![.[])|^\\s*[\\w.*[\\]]+ = .*\\b${name}\\b(?![.[])`,
  );
  const at = rest.findIndex((line) => handsOn.test(line));
  if (at < 0) return false;
  return (
    /\b(?:err)?defer\b/.test(rest[at]!) ||
    rest.slice(at + 1).some((line) => /\btry\b|\breturn err/.test(line))
  );
}

/** The lines above `line` in its function, the nearest first, each with its number. */
function* linesAbove(lines: string[], line: number): Generator<[text: string, line: number]> {
  const top = Math.max(0, line - MAX_LINES_ABOVE);
  for (let above = line - 1; above > top && !STARTS_FUNCTION.test(lines[above - 1] ?? ''); above--)
    yield [lines[above - 1]?.slice(0, MAX_LINE_LENGTH) ?? '', above];
}

/** The nearest declaration of an arena in a function of this stack. */
export function findArena(stack: SourcePlace[], sourceOf: SourceOf): SourcePlace | undefined {
  for (const { file, line: from } of stack) {
    const { lines } = sourceOf(file);
    const isDeferred = (name: string, after: number): boolean =>
      lines.slice(after, from).some((text) => text.includes(`defer ${name}.deinit(`));
    for (const [text, line] of linesAbove(lines, from)) {
      const [, indent, name] = ARENA.exec(text) ?? [];
      if (name && !isDeferred(name, line)) return { file, line, column: indent!.length + 1 };
    }
  }
  return undefined;
}

/** The variable that holds a leaked block, and the call that frees it. */
interface Owner {
  line: number;
  name: string;
  cleanup: string;
}

function ownerOf(lines: string[], { line, column }: SourcePlace): Owner | undefined {
  const text = lines[line - 1]?.slice(0, MAX_LINE_LENGTH) ?? '';
  const arena = ARENA.exec(text)?.[2];
  if (arena) return { line, name: arena, cleanup: `${arena}.deinit()` };
  const [, name, value = ''] = DECLARATION.exec(text) ?? [];
  const release = RELEASES.find(([allocation]) => allocation.test(value));
  if (name && release) return { line, name, cleanup: `${release[0].exec(value)![1]}.${release[1]}(${name})` };

  const container = GROWS.exec(text.slice(0, column))?.[1];
  if (!container) return undefined;
  const above = [...linesAbove(lines, line)];
  const at = above.findIndex(([each]) => new RegExp(`^\\s*var ${container}\\b`).test(each));
  const [declaration = '', declaredAt = 0] = above[at] ?? [];
  if (!CONTAINER.test(declaration)) return undefined;
  const allocator = /\.init\([\w.]+\);/.test(declaration) ? '' : /^[\w.]+(?=,)/.exec(text.slice(column))?.[0];
  const isDeclaredLater = above.slice(0, at).some(([each]) => each.includes(`const ${allocator} `));
  if (allocator === undefined || isDeclaredLater) return undefined;
  return { line: declaredAt, name: container, cleanup: `${container}.deinit(${allocator})` };
}

/** `orelse return null` and `catch continue` leave a block with no error, so no `errdefer` runs. */
const returnsError = (statement: string): boolean =>
  /\btry\b|\breturn err/.test(statement) || /^\s*return\b(?![^]*\b(?:catch|orelse)\b)/.test(statement);

/** For a leak of what is allocated at `place`, when a later statement of the same block fails at `failedAt`. */
export function errdeferFix(source: Source, place: SourcePlace, failedAt: SourcePlace[]): Fix | undefined {
  const { text, code, lines } = source;
  const owner = ownerOf(lines, place);
  if (!owner) return undefined;
  const { line, name, cleanup } = owner;
  const indent = /^\s*/.exec(lines[line - 1]!)![0];
  const after = lines.slice(line);
  const blockLength = after.findIndex((each) => each.trim() !== '' && !each.startsWith(indent));
  const rest = after.slice(0, Math.max(0, blockLength));
  const failsInBlock = failedAt.some(
    (each) =>
      each.file === place.file &&
      each.line > line &&
      each.line <= line + rest.length &&
      returnsError(code.slice(...statementAt(source, each))),
  );
  if (!failsInBlock || isHandedOnEarly(name, rest)) return undefined;

  const statement = `errdefer ${cleanup};`;
  const column = utf8Encode(text.split('\n', line)[line - 1]!.replace(/\r$/, '')).length + 1;
  return {
    title: `Add \`${statement}\``,
    edits: [
      { file: place.file, line, column, endLine: line, endColumn: column, text: `\n${indent}${statement}` },
    ],
  };
}
