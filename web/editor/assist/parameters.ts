import { TokenList } from '../../../common/syntax/token-list.ts';

export interface Parameter {
  name: string;
  /** The code of its type. */
  type: string;
  /** Its offsets in the signature. */
  range: [number, number];
}

export function parametersOf(signature: string): Parameter[] {
  const list = new TokenList(signature);
  const open = list.find(0, list.tokens.length, (text) => text === '(');
  return list.items(open).map(([start, end]) => {
    const colon = list.find(start, end, (text) => text === ':');
    return {
      name: colon < end ? list.text(colon - 1) : '',
      type: list.code(colon < end ? colon + 1 : start, end),
      range: [list.offset(start), list.offset(end - 1) + list.text(end - 1).length],
    };
  });
}
