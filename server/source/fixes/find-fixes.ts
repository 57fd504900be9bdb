import type { Diagnostic, Fix } from '../../../common/schema/diagnostic.ts';
import { KIB } from '../../../common/schema/limits.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import { TokenList } from '../../../common/syntax/token-list.ts';
import { lastAtOrBefore } from '../../../common/text/search.ts';
import type { HintRule } from '../../../releases/hint-rule.ts';
import { memoize } from '../../support/memoize.ts';
import { ERROR_FIXERS } from './errors.ts';
import { FRAGMENT_FIXERS } from './fragments.ts';
import { rewriteAt, rewriteEverywhere } from './rewrite.ts';
import type { Draft, FixLocation, Splice } from './location.ts';
import { VARIABLE_FIXERS } from './variables.ts';

/** These bound the work and the size of a reply. */
const MAX_FILE_BYTES = 256 * KIB;
const MAX_EDITS = 200;
const MAX_NEW_BYTES = 512 * KIB;
const MAX_MESSAGE = 1000;

const FIXERS = [...VARIABLE_FIXERS, ...ERROR_FIXERS, ...FRAGMENT_FIXERS];

/** Code that does not parse can mislead a fixer into edits that overlap or run backwards. */
const isOrderly = (splices: Splice[]): boolean =>
  splices.every(([from, to], index) => from <= to && from >= (splices[index - 1]?.[1] ?? 0));

function draftsFor(location: FixLocation, rule: HintRule | undefined): Draft[] {
  const hinted = [
    ...(rule?.fix ? rewriteAt(location, rule.fix) : []),
    ...(rule?.fixEverywhere ? rewriteEverywhere(location, rule.fixEverywhere) : []),
  ];
  if (hinted.length) return hinted;
  const messages = [location.diagnostic, ...location.diagnostic.notes]
    .map(({ message }) => message)
    .filter(({ length }) => length <= MAX_MESSAGE);
  return FIXERS.find(([cause]) => messages.some((message) => cause.test(message)))?.[1](location) ?? [];
}

/** Gives a function that finds the edits which fix a diagnostic, best first. Each file is read once. */
export function createFixFinder(files: Files): (diagnostic: Diagnostic, rule?: HintRule) => Fix[] {
  const read = memoize((file: string) => {
    const source = Buffer.from(files.get(file)!).toString('latin1');
    const lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
    return { list: new TokenList(source), lineStarts };
  });

  let newBytes = 0;
  const isAffordable = ({ splices }: Draft): boolean =>
    (newBytes += splices.reduce((sum, [, , text]) => sum + text.length, 0)) <= MAX_NEW_BYTES;

  return (diagnostic, rule) => {
    const { file, line, column } = diagnostic.origin ?? diagnostic;
    if (!file.endsWith('.zig') || (files.get(file)?.length ?? Infinity) > MAX_FILE_BYTES) return [];
    const { list, lineStarts } = read(file);
    if (line < 1 || line > lineStarts.length) return [];
    const positionOf = (offset: number): [line: number, column: number] => {
      const index = lastAtOrBefore(lineStarts.length, (at) => lineStarts[at]!, offset);
      return [index + 1, offset - lineStarts[index]! + 1];
    };
    const location = { diagnostic, list, at: list.indexAt(lineStarts[line - 1]! + column - 1) };
    return draftsFor(location, rule)
      .map(({ title, splices }) => ({ title, splices: splices.toSorted(([a], [b]) => a - b) }))
      .filter(({ splices }) => splices.length <= MAX_EDITS && isOrderly(splices))
      .filter(isAffordable)
      .map(({ title, splices }) => ({
        title,
        edits: splices.map(([from, to, text]) => {
          const [line, column] = positionOf(from);
          const [endLine, endColumn] = positionOf(to);
          return { file, line, column, endLine, endColumn, text: Buffer.from(text, 'latin1').toString() };
        }),
      }));
  };
}
