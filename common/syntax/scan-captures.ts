import type { Declaration } from './declaration.ts';
import { isName, type TokenList } from './token-list.ts';

/** For each capture that starts at the `|`, code that has its type. There is none for an error or an index. */
function capturedValues(list: TokenList, bar: number): (string | undefined)[] {
  if (list.text(bar - 1) === '=>') {
    const subject = list.enclosing(bar) - 1;
    const isTag = list.text(bar - 3) === '.' && list.text(subject) === ')';
    return isTag ? [`${list.code(list.partner(subject), subject + 1)}.${list.text(bar - 2)}`] : [];
  }
  if (list.text(bar - 1) !== ')') return [];
  const open = list.partner(bar - 1);
  const unwrap = list.text(open - 1) === 'for' ? '[0]' : '.?';
  return list.items(open).map(([start, end]) => `(${list.code(start, end)})${unwrap}`);
}

/** What `|a, *b|` declares, if the token at `bar` opens such a list and is not an operator. */
export function capturesAt(list: TokenList, bar: number, end: number): Declaration[] {
  if (![')', 'catch', 'else', '=>', 'errdefer'].includes(list.text(bar - 1))) return [];
  const names: number[] = [];
  let close = bar + 1;
  for (; isName(list.tokens[close]) || ['*', ','].includes(list.text(close)); close++) {
    if (isName(list.tokens[close])) names.push(close);
  }
  if (list.text(close) !== '|') return [];
  const stop = list.find(close, end, (text) => [';', ',', '}'].includes(text));
  const block = list.find(
    close,
    stop,
    (text, at) => text === '{' && ['|', ')', ':'].includes(list.text(at - 1)),
  );
  const values = capturedValues(list, bar);
  return names.map((name, index) => ({
    name: list.text(name),
    kind: 'constant',
    signature: list.code(bar, close + 1),
    value: values[index],
    nameAt: list.offset(name),
    range: [list.offset(bar), list.offset(close) + 1],
    scope: [list.offset(name), list.offset(list.partner(block))],
  }));
}
