import type { Declaration } from './declaration.ts';
import { capturesAt } from './scan-captures.ts';
import { isName, TokenList } from './token-list.ts';

export const CONTAINERS = ['struct', 'enum', 'union', 'opaque', 'error'];
const MODIFIERS = ['pub', 'export', 'extern', 'inline', 'noinline', 'threadlocal', 'comptime', 'noalias'];
const MAX_SHOWN_TOKENS = 24;

/** A container's members if the range is one, and otherwise its code under the name `field`. */
function expression(
  list: TokenList,
  start: number,
  end: number,
  field: 'type' | 'value',
): Partial<Declaration> {
  const keyword = ['extern', 'packed'].includes(list.text(start)) ? start + 1 : start;
  const open = list.find(keyword, end, (text) => text === '{');
  const container = list.text(keyword);
  if (!CONTAINERS.includes(container) || open === end || list.text(list.partner(open) + 1) === '!')
    return { [field]: list.code(start, end) || undefined };
  return { container, members: membersIn(list, open + 1, list.partner(open)) };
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
  const shape = typed
    ? expression(list, name + 2, equals, 'type')
    : expression(list, equals + 1, end, 'value');
  const keyword = list.text(name - 1);
  const isType = !typed && (shape.members || list.tokens[name]!.kind === 'type');
  const kind = keyword === 'var' ? 'variable' : keyword !== 'const' ? 'field' : isType ? 'type' : 'constant';
  const brace = list.find(equals, end, (text) => text === '{');
  const header = end - equals <= MAX_SHOWN_TOKENS ? end : brace - equals <= MAX_SHOWN_TOKENS ? brace : equals;
  return {
    name: list.text(name),
    kind,
    nameAt: list.offset(name),
    ...describe(list, start, header, end),
    ...shape,
  };
}

function localsIn(list: TokenList, body: number, end: number): Declaration[] {
  const locals: Declaration[] = [];
  for (let at = body; at < end; at++) {
    const declares = ['const', 'var'].includes(list.text(at)) && [':', '=', ','].includes(list.text(at + 2));
    if (declares && isName(list.tokens[at + 1]) && !['*', ']'].includes(list.text(at - 1))) {
      const stop = list.find(at, end, (text) => text === ';' || text === ',' || text === '}');
      const local = binding(list, at, at + 1, stop);
      const block = list.enclosing(at);
      locals.push({ ...local, scope: [local.nameAt!, list.offset(block < 0 ? end : list.partner(block))] });
    } else if (list.text(at) === '|') {
      locals.push(...capturesAt(list, at, end));
    }
  }
  return locals;
}

/** Whether this brace opens a type or a switch, as it may in a return type, and not the body. */
function opensType(list: TokenList, brace: number): boolean {
  const before = list.text(brace - 1) === ')' ? list.partner(brace - 1) - 1 : brace - 1;
  return [...CONTAINERS, 'switch'].includes(list.text(before));
}

/** The brace that opens the body of the function or test at `keyword`, or the `;` of one that has none. */
export const bodyOf = (list: TokenList, keyword: number, end: number): number =>
  list.find(keyword, end, (text, index) => text === ';' || (text === '{' && !opensType(list, index)));

function callable(list: TokenList, start: number, keyword: number, body: number): Declaration {
  const end = list.partner(body);
  const afterParameters = list.partner(keyword + 2) + 1;
  const returns =
    list.text(afterParameters) === 'callconv' ? list.partner(afterParameters + 1) + 1 : afterParameters;
  const returned =
    list.text(returns) === 'type' ? list.find(body + 1, end, (text) => text === 'return') : end;
  const parameters = membersIn(list, keyword + 3, afterParameters - 1).map((parameter): Declaration => ({
    ...parameter,
    kind: 'constant',
    scope: [parameter.nameAt!, list.offset(end)],
  }));
  return {
    name: list.text(keyword + 1),
    kind: 'function',
    nameAt: list.offset(keyword + 1),
    ...describe(list, start, body, end),
    ...expression(list, returns, body, 'type'),
    ...(returned < end &&
      expression(
        list,
        returned + 1,
        list.find(returned, end, (text) => text === ';'),
        'value',
      )),
    ...(returned < end &&
      list.find(body + 1, end, (text) => text === 'if' || text === 'switch') < end && { choosesType: true }),
    locals: [...parameters, ...localsIn(list, body, end)],
  };
}

function membersIn(list: TokenList, first: number, end: number): Declaration[] {
  const members: Declaration[] = [];
  for (let start = first, last; start < end; start = Math.max(start, last) + 1) {
    const at = list.find(start, end, (text) => !MODIFIERS.includes(text) && text[0] !== '"');
    const word = list.text(at);
    const hidden = list.text(start) !== 'pub';
    if (word === 'fn' || word === 'test' || word === '{') {
      const body = bodyOf(list, at, end);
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
  return {
    name: '',
    kind: 'type',
    signature: '',
    doc: list.fileDoc || undefined,
    container: 'struct',
    members,
  };
}
