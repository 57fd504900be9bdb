import type { SourcePlace } from '../../common/failures/failure-text.ts';
import type { Fix } from '../../common/schema/diagnostic.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';
import { utf8Encode } from '../../common/text/bytes.ts';

/** The patterns below take time in the square of a line's length. */
const MAX_LINE_LENGTH = 500;

const DECLARATION = /^(\s*)(?:const|var) (\w+)(?:: [^=]+)? = try (.*);\s*$/;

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
    `\\.(?:free|destroy|append|put|insert|push|add|prepend|init|from)\\w*\\(.*\\b${name}\\b(?![.[])|^\\s*[\\w.*[\\]]+ = .*\\b${name}\\b(?![.[])`,
  );
  const at = rest.findIndex((line) => handsOn.test(line));
  if (at < 0) return false;
  return (
    /\b(?:err)?defer\b/.test(rest[at]!) ||
    rest.slice(at + 1).some((line) => /\btry\b|\breturn err/.test(line))
  );
}

/** For a leak of what is allocated at `place`, when a later statement of the same block fails at `failedAt`. */
export function errdeferFix(source: string, place: SourcePlace, failedAt: SourcePlace[]): Fix | undefined {
  const lines = maskLiterals(source).split('\n');
  const [, indent = '', name, value = ''] =
    DECLARATION.exec(lines[place.line - 1]?.slice(0, MAX_LINE_LENGTH) ?? '') ?? [];
  const release = RELEASES.find(([allocation]) => allocation.test(value));
  if (!name || !release) return undefined;
  const after = lines.slice(place.line);
  const blockLength = after.findIndex((line) => line.trim() !== '' && !line.startsWith(indent));
  const rest = after.slice(0, Math.max(0, blockLength));
  const failsInBlock = failedAt.some(
    ({ file, line }) => file === place.file && line > place.line && line <= place.line + rest.length,
  );
  if (!failsInBlock || isHandedOnEarly(name, rest)) return undefined;

  const statement = `errdefer ${release[0].exec(value)![1]}.${release[1]}(${name});`;
  const text = source.split('\n')[place.line - 1]!;
  const column = utf8Encode(text.replace(/\r$/, '')).length + 1;
  const { file, line } = place;
  return {
    title: `Add \`${statement}\``,
    edits: [{ file, line, column, endLine: line, endColumn: column, text: `\n${indent}${statement}` }],
  };
}
