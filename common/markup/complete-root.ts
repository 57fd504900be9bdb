import { tokenize } from '../syntax/tokenize.ts';
import { mainHeader, topLevelItems, type Item } from '../syntax/top-level.ts';
import { hasEntry, lacksStd, STD_IMPORT } from '../syntax/entry.ts';
import { hide, readHidden } from './hidden-lines.ts';

const textOf = (items: Item[]): string => items.map(({ text }) => text.replace(/\n?$/, '\n')).join('');

/** Later code replaces what it declares again, so that a chapter can refine a function. */
const notRedeclared = (earlier: Item[], later: Item[]): Item[] =>
  earlier.filter(({ name }) => name !== 'test' && !(name && later.some((item) => item.name === name)));

/** Zig refuses a local that is never used, and a `var` that never changes. */
function discardsFor(statements: Item[]): string {
  if (/^(?:return|unreachable|@panic)\b/.test(statements.at(-1)?.code ?? '')) return '';
  const tokens = tokenize(textOf(statements));
  const uses = (name: string): string[] =>
    tokens.flatMap(({ text }, at) =>
      text === name && !/^(?:\.|const|var)$/.test(tokens[at - 1]?.text ?? '')
        ? `${tokens[at - 2]?.text}${tokens[at - 1]?.text}`
        : [],
    );
  // One that is discarded on purpose may be there to show that error.
  const needsDiscard = ({ name, code }: Item): boolean =>
    !uses(name!).length || (code.startsWith('var') && !uses(name!).includes('_='));
  return statements.map((item) => (item.name && needsDiscard(item) ? `_ = &${item.name};\n` : '')).join('');
}

/**
 * Makes a whole main.zig of a block: it gets the code of the blocks that it extends, oldest first, and a
 * `main` around bare statements. All that is added is hidden, and the block's own lines are not changed.
 */
export function completeRoot(
  source: string,
  bases: string[],
  { wrap, discardsUnused }: { wrap?: boolean; discardsUnused?: boolean },
): string {
  const own = topLevelItems(source, wrap);
  let inherited: Item[] = [];
  for (const base of bases) {
    const items = topLevelItems(readHidden(base).text);
    inherited = [...notRedeclared(inherited, items), ...items];
  }
  inherited = notRedeclared(inherited, own);
  const wraps =
    !hasEntry(source) &&
    (wrap ?? [...inherited, ...own].some(({ inMain, code }) => inMain && /[;}]/.test(code)));
  if (!wraps && !bases.length) return source;

  const declarations = inherited.filter(({ inMain, name }) => !inMain && !(wraps && name === 'main'));
  const first = own.findIndex(({ inMain }) => inMain);
  const ownStatements = own.filter(({ inMain }) => inMain);
  const above = first < 0 ? own : own.slice(0, first);
  const earlier = textOf(inherited.filter(({ inMain }) => inMain));
  const end = discardsUnused ? discardsFor([...inherited, ...own].filter(({ inMain }) => inMain)) : '';
  const needsTest = /\btesting\.(?:allocator|io)\b/.test(earlier + source);
  const main =
    hide((needsTest ? 'test {\n' : mainHeader(earlier + source)) + earlier) +
    textOf(ownStatements) +
    hide(`${end}}\n`);
  const whole =
    hide(textOf(declarations)) +
    (wraps ? textOf(above) + main + textOf(own.slice(above.length + ownStatements.length)) : source);
  return lacksStd(whole) ? hide(STD_IMPORT) + whole : whole;
}
