import type { TokenList } from '../../../common/syntax/token-list.ts';
import { tokenize } from '../../../common/syntax/tokenize.ts';
import type { Rewrites } from '../../../releases/hint-rule.ts';
import {
  allowErrors,
  enclosingFunction,
  endOf,
  insert,
  localDeclaration,
  remove,
  replace,
  type Draft,
  type FixLocation,
  type Splice,
} from './location.ts';

/** How many tokens a match may start from the diagnostic, and a placeholder may take. It bounds the work. */
const REACH = 48;
const MAX_TITLE_CODE = 48;
const ALLOCATOR_NAMES = ['allocator', 'alloc', 'gpa', 'arena'];

interface Match {
  start: number;
  end: number;
  captures: Record<string, string>;
}

const parse = (pattern: string): string[] =>
  pattern
    .split(/(\$\w+)/)
    .flatMap((part) => (part[0] === '$' ? part : tokenize(part).map(({ text }) => text)));

/** Where a placeholder that starts at `start` could end, nearest first. */
function endsOf(list: TokenList, placeholder: string, start: number): number[] {
  if (placeholder === '$name') return [start + 1];
  const stops = ['', ';', ')', ']', '}', ...(placeholder === '$rest' ? [] : [','])];
  const ends = placeholder === '$rest' ? [start] : [];
  for (let end = start; ends.length < REACH && !stops.includes(list.text(end));)
    ends.push((end = list.partner(end) + 1));
  if (placeholder !== '$it') return ends;
  return list.tokens[start]?.kind === 'literal'
    ? [start + 1]
    : ends.filter((end) => list.chainStart(end, start) === start);
}

function matchAt(list: TokenList, pattern: string[], start: number): Match | undefined {
  const [word, ...rest] = pattern;
  if (word === undefined) return { start, end: start, captures: {} };
  const isPlaceholder = word[0] === '$';
  const ends = isPlaceholder ? endsOf(list, word, start) : list.text(start) === word ? [start + 1] : [];
  for (const end of rest.length ? ends : ends.slice(-1)) {
    const match = matchAt(list, rest, end);
    if (!match) continue;
    const code = end > start ? list.source.slice(list.offset(start), endOf(list, end - 1)) : '';
    return {
      start,
      end: match.end,
      captures: { ...match.captures, ...(isPlaceholder && { [word.slice(1)]: code }) },
    };
  }
  return undefined;
}

/** The match that holds the diagnostic's token, or else one on its line. */
function matchNear({ list, at }: FixLocation, pattern: string[]): Match | undefined {
  const onLine = (token: number): boolean =>
    !list.source.slice(...[list.offset(token), list.offset(at)].sort((a, b) => a - b)).includes('\n');
  const first = Math.max(0, at - REACH);
  const matches = Array.from(
    { length: 2 * REACH },
    (_, index) => matchAt(list, pattern, first + index) ?? [],
  ).flat();
  return (
    matches.findLast(({ start, end }) => start <= at && at < end) ??
    matches.find(({ start }) => onLine(start))
  );
}

/** Gives new code the `io`, the allocator and the right to fail that it uses. Undefined where it cannot have them. */
function provideFor(
  list: TokenList,
  token: number,
  template: string,
): { template: string; splices: Splice[] } | undefined {
  const constant = (name: string): boolean => {
    const declared = localDeclaration(list, token, name);
    return declared !== undefined && list.text(declared - 1) !== 'var';
  };
  const { keyword = -1 } = enclosingFunction(list, token) ?? {};
  const local = template
    .replaceAll('init.io', () =>
      constant('io') ? 'io' : list.text(keyword) === 'test' ? 'std.testing.io' : 'init.io',
    )
    .replaceAll(
      'init.gpa',
      () => ALLOCATOR_NAMES.find(constant) ?? (constant('init') ? 'init.gpa' : 'std.heap.page_allocator'),
    );
  const splices = /\btry\b/.test(template) ? allowErrors(list, token) : [];
  if (!splices) return undefined;
  if (!/(?<!\.)\binit\./.test(local) || constant('init')) return { template: local, splices };
  if (list.code(keyword, keyword + 4) !== 'fn main()') return undefined;
  return {
    template: local,
    splices: [insert(list.offset(keyword + 3), 'init: std.process.Init'), ...splices],
  };
}

const fill = (template: string, { captures }: Match): string =>
  template.replace(/(, )?\$([a-z]+)/g, (_, comma = '', name: string) =>
    captures[name] ? comma + captures[name] : '',
  );

function titleFor(code: string): string {
  const line = Buffer.from(code, 'latin1').toString().replace(/\s+/g, ' ');
  const shown = line.length > MAX_TITLE_CODE ? `${line.slice(0, MAX_TITLE_CODE)}…` : line;
  return line ? `Change to \`${shown}\`` : 'Remove it';
}

/** The first of a hint's rewrites that fits the code at the diagnostic. */
export function rewriteAt(location: FixLocation, rewrites: Rewrites): Draft[] {
  const { list } = location;
  for (const [pattern, replacement] of Object.entries(rewrites)) {
    const match = matchNear(location, parse(pattern));
    const template = match && (typeof replacement === 'string' ? replacement : replacement(match.captures));
    const provided = template === undefined ? undefined : provideFor(list, match!.start, template);
    if (!match || !provided) continue;
    const lineBreak = /\n[ \t]*$/.exec(
      list.source.slice(endOf(list, match.start - 1), list.offset(match.start)),
    )?.[0];
    const code = fill(provided.template.replaceAll('\n', lineBreak ?? ' '), match);
    return [
      {
        title: titleFor(code),
        splices: [
          ...provided.splices,
          code ? replace(list, match.start, match.end - 1, code) : remove(list, match.start, match.end - 1),
        ],
      },
    ];
  }
  return [];
}

/** Replaces a run of tokens throughout the file, for a type whose uses must agree. */
export function rewriteEverywhere({ list }: FixLocation, [from, to]: [string, string]): Draft[] {
  const pattern = parse(from);
  const matches = list.tokens.flatMap((_, start) => matchAt(list, pattern, start) ?? []);
  const splices = matches.map(({ start, end }) => replace(list, start, end - 1, to));
  return splices.length ? [{ title: `Change each \`${from}\` to \`${to}\``, splices }] : [];
}
