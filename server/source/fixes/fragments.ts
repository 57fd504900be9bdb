import { bodyOf } from '../../../common/syntax/scan-declarations.ts';
import type { TokenList } from '../../../common/syntax/token-list.ts';
import { STD_IMPORT } from '../../../common/syntax/entry.ts';
import { mainHeader, topLevelItems, type Item } from '../../../common/syntax/top-level.ts';
import { endOf, insert, lineStart, type Fixer, type Splice } from './location.ts';

/** Names that tutorials use as if they were declared, by what they are part of. */
const USUAL_ALIASES: Record<string, string> = {
  std: 'debug fmt heap math mem testing ArrayList',
  'std.debug': 'assert print',
  'std.mem': 'Allocator eql',
  'std.testing': 'expect expectEqual expectEqualSlices expectEqualStrings expectError',
};

/** The start of the file, but below the comments that document it, which must come first. */
const topOf = ({ source }: TokenList): number => /^(?:[ \t]*\/\/!.*\n\n?)*/.exec(source)![0].length;

/** The token after the `;` of the file's own import of std, if it has one. */
function afterStdImport(list: TokenList): number | undefined {
  const { length } = list.tokens;
  const at = list.find(0, length, (text, index) => text === 'const' && list.text(index + 1) === 'std');
  return at < length ? list.find(at, length, (text) => text === ';') : undefined;
}

const undeclared: Fixer = ({ list, at }) => {
  const name = list.text(at);
  if (name === 'std') return [{ title: 'Import `std`', splices: [insert(topOf(list), STD_IMPORT)] }];
  const owner = Object.keys(USUAL_ALIASES).find((key) => USUAL_ALIASES[key]!.split(' ').includes(name));
  if (!owner) return [];
  const alias = `const ${name} = ${owner}.${name};`;
  const imported = afterStdImport(list);
  const splice = imported
    ? insert(endOf(list, imported), `\n${alias}`)
    : insert(topOf(list), `${STD_IMPORT}${alias}\n`);
  return [{ title: `Add \`${alias}\``, splices: [splice] }];
};

/** A file with bare statements may get an error for each. */
const itemsByFile = new WeakMap<TokenList, Item[]>();

const bareStatements: Fixer = ({ list, at }) => {
  const { source, tokens } = list;
  const items = itemsByFile.get(list) ?? topLevelItems(source);
  itemsByFile.set(list, items);
  const first = items.findIndex(({ inMain }) => inMain);
  const statements = items.flatMap(({ inMain, text }) => (inMain ? text : [])).join('');
  const start = items.slice(0, first).reduce((sum, { text }) => sum + text.length, 0);
  const end = start + statements.length;
  if (first < 0 || list.offset(at) < start || list.offset(at) > end || !/[;}]/.test(statements)) return [];
  const blank = /^\s*\n/.exec(statements)?.[0] ?? '';
  const body = `${statements
    .slice(blank.length)
    .trimEnd()
    .replace(/^(?=.)/gm, '    ')}\n`;

  const main = list.find(0, tokens.length, (text, index) => text === 'fn' && list.text(index + 1) === 'main');
  if (main === tokens.length) {
    const needsStd = /\bstd\./.test(statements) && !/\bconst std\b/.test(source);
    const wrap: Splice = [start, end, `${blank}${mainHeader(statements)}${body}}\n`];
    return [
      {
        title: 'Put the statements in `main`',
        splices: [...(needsStd ? [insert(0, `${STD_IMPORT}\n`)] : []), wrap],
      },
    ];
  }
  const open = bodyOf(list, main, tokens.length);
  const close = list.offset(list.partner(open));
  const closeLine = lineStart(list, close);
  const atEnd = source.slice(closeLine, close).trim() ? insert(close, `\n${body}`) : insert(closeLine, body);
  const into = start < list.offset(main) ? insert(endOf(list, open), `\n${body.trimEnd()}`) : atEnd;
  return [{ title: 'Move the statements into `main`', splices: [[start, end, ''], into] }];
};

export const FRAGMENT_FIXERS: [message: RegExp, Fixer][] = [
  [/^use of undeclared identifier /, undeclared],
  [
    /^expected ',' after field|^expected type expression, found|^file cannot be a tuple|^'try' outside function scope/,
    bareStatements,
  ],
];
