import { mainHeader, STD_IMPORT, topLevelItems, type Item } from '../syntax/top-level.ts';
import { hide, readHidden } from './hidden-lines.ts';

const textOf = (items: Item[]): string => items.map(({ text }) => text.replace(/\n?$/, '\n')).join('');

/** Later code replaces what it declares again, so that a chapter can refine a function. */
const notRedeclared = (earlier: Item[], later: Item[]): Item[] =>
  earlier.filter(({ name }) => name !== 'test' && !(name && later.some((item) => item.name === name)));

/**
 * Makes a whole main.zig of a block: it gets the code of the blocks that it extends, oldest first, and a
 * `main` around bare statements. All that is added is hidden, and the block's own lines are not changed.
 */
export function completeRoot(source: string, bases: string[], wrap?: boolean): string {
  const own = topLevelItems(source, wrap);
  let inherited: Item[] = [];
  for (const base of bases) {
    const items = topLevelItems(readHidden(base).text);
    inherited = [...notRedeclared(inherited, items), ...items];
  }
  inherited = notRedeclared(inherited, own);
  const hasEntry = /\bfn main\b/.test(source) || own.some(({ name }) => name === 'test');
  const wraps =
    !hasEntry && (wrap ?? [...inherited, ...own].some(({ inMain, code }) => inMain && /[;}]/.test(code)));
  if (!wraps && !bases.length) return source;

  const declarations = inherited.filter(({ inMain, name }) => !inMain && !(wraps && name === 'main'));
  const first = own.findIndex(({ inMain }) => inMain);
  const ownStatements = own.filter(({ inMain }) => inMain);
  const above = first < 0 ? own : own.slice(0, first);
  const earlier = textOf(inherited.filter(({ inMain }) => inMain));
  const main = hide(mainHeader(earlier + source) + earlier) + textOf(ownStatements) + hide('}\n');
  const whole =
    hide(textOf(declarations)) +
    (wraps ? textOf(above) + main + textOf(own.slice(above.length + ownStatements.length)) : source);
  return /\bstd\./.test(whole) && !/\bconst std\b/.test(whole) ? hide(STD_IMPORT) + whole : whole;
}
