import { isName, TokenList } from './token-list.ts';

export interface Declaration {
  /** Empty for a file, a test or a comptime block. */
  name: string;
  kind: 'function' | 'type' | 'constant' | 'variable' | 'field';
  signature: string;
  doc?: string;
  private?: boolean;
  members?: Declaration[];
  /** Where its members are, if not here: the path of its value, its type or its return type. */
  refers?: string[];
  /** A function's parameters, variables and captures. */
  locals?: Declaration[];
  /** Its offsets in the file. The std index leaves them out. */
  range?: [number, number];
}

type Shape = Pick<Declaration, 'members' | 'refers'>;

const CONTAINERS = ['struct', 'enum', 'union', 'opaque', 'error'];
const MODIFIERS = ['pub', 'export', 'extern', 'inline', 'noinline', 'threadlocal', 'comptime'];
const MAX_SHOWN_TOKENS = 24;

function shapeOf(list: TokenList, start: number, end: number): Shape {
  const keyword = ['extern', 'packed'].includes(list.text(start)) ? start + 1 : start;
  if (!CONTAINERS.includes(list.text(keyword)) || list.text(keyword + 1) === '.')
    return { refers: list.path(start) };
  const open = list.find(keyword, end, (text) => text === '{');
  return { members: open < end ? membersIn(list, open + 1, list.partner(open)) : [] };
}

function describe(
  list: TokenList,
  start: number,
  header: number,
  end: number,
): Omit<Declaration, 'name' | 'kind'> {
  return {
    signature: list.code(start, header),
    doc: list.docs.get(start)?.trim(),
    range: [list.offset(start), list.offset(end) + 1],
  };
}

/** `const`, `var`, a field or a parameter: a name, perhaps a type, perhaps a value. */
function binding(list: TokenList, start: number, name: number, end: number): Declaration {
  const equals = list.find(name, end, (text) => text === '=');
  const typed = list.text(name + 1) === ':';
  const shape = equals < end || typed ? shapeOf(list, typed ? name + 2 : equals + 1, end) : {};
  const keyword = list.text(name - 1);
  const isType = shape.members || (list.tokens[name]!.kind === 'type' && !typed);
  const kind = keyword === 'var' ? 'variable' : keyword !== 'const' ? 'field' : isType ? 'type' : 'constant';
  const brace = list.find(equals, end, (text) => text === '{');
  const header = end - equals <= MAX_SHOWN_TOKENS ? end : brace - equals <= MAX_SHOWN_TOKENS ? brace : equals;
  return { name: list.text(name), kind, ...describe(list, start, header, end), ...shape };
}

function localsIn(list: TokenList, start: number, end: number): Declaration[] {
  const locals: Declaration[] = [];
  for (let at = start; at < end; at++) {
    const declares = ['const', 'var'].includes(list.text(at)) && [':', '=', ','].includes(list.text(at + 2));
    if (declares && isName(list.tokens[at + 1]) && !['*', ']'].includes(list.text(at - 1))) {
      const stop = list.find(at, end, (text) => text === ';' || text === ',' || text === '}');
      locals.push(binding(list, at, at + 1, stop));
    } else if (
      list.text(at) === '|' &&
      [')', 'catch', 'else', '=>', 'errdefer'].includes(list.text(at - 1))
    ) {
      const open = at++;
      while (isName(list.tokens[at]) || ['*', ','].includes(list.text(at))) at++;
      if (list.text(at) !== '|') continue;
      for (const { text } of list.tokens.slice(open, at).filter(isName)) {
        locals.push({ name: text, kind: 'constant', ...describe(list, open, at + 1, at) });
      }
    }
  }
  return locals;
}

/** Whether this brace opens a type or a switch, as it may in a return type, and not the body. */
function opensType(list: TokenList, brace: number): boolean {
  const before = list.text(brace - 1) === ')' ? list.partner(brace - 1) - 1 : brace - 1;
  return [...CONTAINERS, 'switch'].includes(list.text(before));
}

function callable(list: TokenList, start: number, keyword: number, body: number): Declaration {
  const end = list.partner(body);
  const returns = list.partner(keyword + 2) + 1;
  const bang = list.find(returns, body, (text) => text === '!');
  const makesType = list.text(returns) === 'type';
  const returned = makesType ? list.find(body + 1, end, (text) => text === 'return') : bang;
  const shape = shapeOf(list, makesType || bang < body ? returned + 1 : returns, makesType ? end : body);
  const locals = [...membersIn(list, keyword + 3, returns - 1), ...localsIn(list, body, end)];
  return {
    name: list.text(keyword + 1),
    kind: 'function',
    ...describe(list, start, body, end),
    ...shape,
    locals,
  };
}

function membersIn(list: TokenList, first: number, end: number): Declaration[] {
  const members: Declaration[] = [];
  for (let start = first, last; start < end; start = Math.max(start, last) + 1) {
    const at = list.find(start, end, (text) => ![...MODIFIERS, 'noalias'].includes(text) && text[0] !== '"');
    const word = list.text(at);
    const hidden = list.text(start) !== 'pub';
    if (word === 'fn' || word === 'test' || word === '{') {
      const body = list.find(
        at,
        end,
        (text, index) => text === ';' || (text === '{' && !opensType(list, index)),
      );
      last = list.partner(body);
      if (word === 'fn' && isName(list.tokens[at + 1])) {
        members.push({ ...callable(list, start, at, body), private: hidden });
      } else {
        const locals = localsIn(list, body, last);
        members.push({ name: '', kind: 'function', ...describe(list, start, body, last), locals });
      }
    } else if (word === 'const' || word === 'var') {
      last = list.find(at, end, (text) => text === ';' || text === 'pub');
      if (isName(list.tokens[at + 1]))
        members.push({ ...binding(list, start, at + 1, last), private: hidden });
      if (list.text(last) === 'pub') last--;
    } else {
      last = list.find(at, end, (text) => text === ',' || text === ';');
      if (at < end && isName(list.tokens[at]) && word !== '_') members.push(binding(list, start, at, last));
    }
  }
  return members;
}

/** Outlines a file from its tokens alone, so that it also works on code that does not parse yet. */
export function scanDeclarations(source: string): Declaration {
  const list = new TokenList(source);
  const members = membersIn(list, 0, list.tokens.length);
  return { name: '', kind: 'type', signature: '', doc: list.fileDoc || undefined, members };
}
