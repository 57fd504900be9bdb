import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import { bodyOf } from '../../../common/syntax/scan-declarations.ts';
import { TokenList } from '../../../common/syntax/token-list.ts';
import { declarationOf, type Found } from './scopes.ts';

const MARK = 'zigpen-type ';

/** A function that nothing calls is not analyzed, so the probe takes its address. */
function reference({ chain }: Found): string {
  const path = chain.slice(1, -1);
  const reachable = path.every(
    ({ name, kind }, index) => name && (kind === 'type' || index === path.length - 1),
  );
  return reachable ? `\ncomptime { _ = &${path.map(({ name }) => name).join('.')}; }\n` : '';
}

/** The source with an added compile error that gives the type of a local. Undefined if there is no place for one. */
export function withTypeProbe(source: string, local: Found): string | undefined {
  const { name, nameAt, scope } = declarationOf(local);
  const list = new TokenList(source);
  const { length } = list.tokens;
  const at = list.indexAt(nameAt!);
  const probe = `if (true) @compileError("${MARK}" ++ @typeName(@TypeOf(${name})))`;
  const splice = (from: number, to: number, text: string): string =>
    source.slice(0, from) + text + source.slice(to) + reference(local);
  const after = (token: number): string =>
    splice(list.offset(token) + 1, list.offset(token) + 1, ` ${probe};`);

  if (['const', 'var'].includes(list.text(at - 1)))
    return after(list.find(at, length, (text) => text === ';'));
  if (list.text(at + 1) === ':') return after(bodyOf(list, list.enclosing(at), length));
  const bar = list.find(at, length, (text) => text === '|');
  if (list.text(bar + 1) === '{') return after(bar + 1);
  // A capture with no block has no room for a statement, so its first use gives the type.
  const use = list.tokens.find(
    ({ text, from }, index) =>
      index > bar && from < scope![1] && text === name && list.text(index - 1) !== '.',
  );
  return use && splice(use.from, use.from + name.length, `(${probe} else ${name})`);
}

/** A generic function gives one for each way in which it is called. */
export const probedTypes = (diagnostics: readonly Diagnostic[]): string[] => [
  ...new Set(
    diagnostics.flatMap(({ message }) => (message.startsWith(MARK) ? message.slice(MARK.length) : [])),
  ),
];
