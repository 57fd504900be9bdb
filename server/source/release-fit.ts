// Guesses which release a program was written for, when the compilers cannot tell because none accepts it.
import { MANIFEST } from '../../common/schema/file-names.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import { KIB } from '../../common/schema/limits.ts';
import type { Program } from '../../common/schema/program.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import { minorOf, RELEASES } from '../../releases/table.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';

/** This runs on the event loop, and the start of a program says enough. */
const SCANNED_LENGTH = 64 * KIB;

const MINIMUM_RELEASE = /^[ \t]*\.minimum_zig_version = "0\.(\d+)/m;

/** By release id: how many things the program uses that the release does not have yet, or has no more. */
export function misfits({ source, files = {} }: Program): Map<string, number> {
  const texts = [source, ...Object.entries(files).map(([name, text]) => name.endsWith('.zig') && text)];
  const text = texts
    .filter((each) => typeof each === 'string')
    .join('\n')
    .slice(0, SCANNED_LENGTH);
  // `@"struct"` is a name, and must not be masked as a literal.
  const code = maskLiterals(text.replace(/@"(\w+)"/g, '@#$1#')).replaceAll('#', '"');
  const count = (patterns: RegExp[]): number => patterns.filter((pattern) => pattern.test(code)).length;
  const uses = RELEASES.map(({ id }) => ({
    introduced: count(descriptorOf(id).introduced),
    dropped: count(descriptorOf(id).dropped),
  }));
  const manifest = files[MANIFEST];
  const [, minimum = '0'] = (typeof manifest === 'string' && MINIMUM_RELEASE.exec(manifest)) || [];
  const isTooOld = (id: string): boolean => minorOf(id) < Number(minimum);
  return new Map(
    RELEASES.map(({ id }, own) => [
      id,
      uses.reduce(
        (total, { introduced, dropped }, other) => total + (other < own ? introduced : dropped),
        Number(isTooOld(id)),
      ),
    ]),
  );
}

export interface Failure {
  id: string;
  diagnostics: Diagnostic[];
  /** Of a project: its build script compiled. */
  scriptCompiled: boolean;
}

/** Mistakes that no release has ever taken. A wrong type counts only for a literal, since std's types change. */
const ON_ANY_RELEASE = new RegExp(
  [
    /^(?:use of undeclared identifier|unused |local variable is never mutated|pointless discard|unreachable code)/,
    /^(?:redeclaration of|duplicate |cannot assign to constant|missing struct field)/,
    /^(?:error(?: union| set)? is (?:ignored|discarded)|division by zero)/,
    /^(?:index \d+ outside array|type '[ui]\d+' cannot represent|invalid (?:character|token)|.* shadows )/,
    /^expected (?:'.{1,2}'|expression|statement|block|type expression|an identifier)/,
    /^expected type '[^.']*', found '(?:comptime_\w+|\*const \[\d+:0\]u8)'$/,
    /^(?:no field|(?:struct|enum|union) .* has no member|(?:member function )?expected \d+ argument)/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Whether trying other releases is all but sure to be in vain. */
export const failsOnAnyRelease = ({ diagnostics }: Failure): boolean =>
  diagnostics.some((each) => ON_ANY_RELEASE.test(each.message) && !blamesRelease(each) && !pointsAtStd(each));

/** An error inside std, or at a builtin, is how a program usually meets another release. */
const blamesRelease = ({ file, message }: Diagnostic): boolean =>
  file.startsWith('std/') || message.startsWith('invalid builtin');

/** A weaker sign, since a typo in a name of std's has such a note too. */
const pointsAtStd = ({ notes }: Diagnostic): boolean => notes.some(({ file }) => file.startsWith('std/'));

/**
 * The releases that the program could have been written for, likeliest first. `all` are newest first, and the
 * newest wins a tie.
 */
export function likelyReleases(all: Failure[], fit: Map<string, number>): Failure[] {
  // A release that refuses build.zig never sees the project's own mistakes, so it would seem to have fewer.
  const failures = all.some(({ scriptCompiled }) => scriptCompiled)
    ? all.filter(({ scriptCompiled }) => scriptCompiled)
    : all;
  const placeOf = ({ file, line }: Diagnostic): string => `${file}:${line}`;
  // A line that every release rejects is the author's own mistake, and tells nothing.
  const isOnAll = (diagnostic: Diagnostic): boolean =>
    failures.every(({ diagnostics }) => diagnostics.some((other) => placeOf(other) === placeOf(diagnostic)));
  const ranks = failures.map((failure) => {
    const own = failure.diagnostics.filter((diagnostic) => !isOnAll(diagnostic));
    // The compiler stops at a function's first error, so the release that fits gets furthest.
    const reached = Math.min(...own.map(({ line }) => line), Number.MAX_SAFE_INTEGER);
    return {
      failure,
      rank: [
        fit.get(failure.id)!,
        own.filter(blamesRelease).length,
        -reached,
        own.filter(pointsAtStd).length,
      ],
    };
  });
  const order = (a: number[], b: number[]): number => a.map((value, at) => value - b[at]!).find(Boolean) ?? 0;
  ranks.sort((a, b) => order(a.rank, b.rank));
  return ranks.filter(({ rank }) => rank[0] === ranks[0]!.rank[0]).map(({ failure }) => failure);
}
