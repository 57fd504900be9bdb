import { itemIndex, type Reading } from './cursor.ts';
import { childOf, pointee, type Callee } from './evaluator.ts';
import { parametersOf } from './parameters.ts';
import { declarationOf, membersOf, named, type Type } from './scopes.ts';

type Answer = Promise<Type | undefined>;

/** A literal also coerces to an optional or an error union of its type. */
const payload = (type: Type | undefined): Type | undefined =>
  type?.kind === 'optional' || type?.kind === 'error union' ? payload(type.child) : type;

/** The type that the braces at `open` make a value of. */
export async function initializedType(reading: Reading, open: number): Answer {
  const { list, evaluate } = reading;
  if (list.text(open) !== '{') return undefined;
  if (list.text(open - 1) === '.') return expectedType(reading, open - 1);
  let start = list.chainStart(open);
  while (list.text(start - 1) === ']') start = list.partner(start - 1);
  const meaning = await evaluate(start, open);
  // A function's body also follows a type.
  const isBody = declarationOf(reading.scope).signature.endsWith(list.code(start - 1, open));
  return meaning?.is === 'type' && !isBody ? meaning.type : undefined;
}

async function assignedType(reading: Reading, equals: number): Answer {
  const { list, evaluator, evaluate, before } = reading;
  const open = list.enclosing(equals);
  if (list.text(equals - 2) === '.' && ['{', ','].includes(list.text(equals - 3))) {
    const owner = await initializedType(reading, open);
    const field =
      owner?.kind === 'container' ? named(membersOf(owner.found), list.text(equals - 1)) : undefined;
    return (await evaluator.ofDeclaration(field))?.type;
  }
  let start = equals - 1;
  while (start > open && ![':', ';', ',', '}', '=>'].includes(list.text(start)))
    start = Math.min(start, list.partner(start)) - 1;
  return (await (list.text(start) === ':' ? evaluate(start + 1, equals) : before(equals)))?.type;
}

async function argumentType(reading: Reading, open: number, at: number): Answer {
  const { list, scope, evaluator, evaluate } = reading;
  if (list.text(open - 1) === '@as') return (await evaluate(open + 1, at - 1))?.type;
  const callee = await calleeAt(reading, open);
  if (!callee) return list.chainStart(open) === open ? expectedType(reading, open) : undefined;
  const index = itemIndex(list, open, at) + (callee.is === 'method' ? 1 : 0);
  const parameter = parametersOf(declarationOf(callee.found).signature)[index];
  return (await evaluator.ofCode(parameter?.type, await evaluator.bind(callee, list, open, scope)))?.type;
}

/** The function that the parenthesis at `open` calls, also as a declaration literal such as `.init(`. */
export async function calleeAt(reading: Reading, open: number): Promise<Callee | undefined> {
  const { list, evaluator, before } = reading;
  const isLiteral = list.chainStart(open) === open - 2 && list.text(open - 2) === '.';
  const owner = isLiteral ? pointee(await expectedType(reading, open - 2)) : undefined;
  const meaning = await (owner?.kind === 'container'
    ? evaluator.ofDeclaration(named(membersOf(owner.found), list.text(open - 1)))
    : before(open));
  return meaning?.type ? undefined : meaning;
}

/** The `switch` whose prongs are in the braces at `open`, or -1. */
export function switchOf({ list }: Reading, open: number): number {
  const keyword = list.partner(open - 1) - 1;
  return list.text(open) === '{' && list.text(keyword) === 'switch' ? keyword : -1;
}

async function wantedAt(reading: Reading, at: number): Answer {
  const { list, scope, evaluator, evaluate, before } = reading;
  const previous = list.text(at - 1);
  const open = list.enclosing(at);
  const keyword = switchOf(reading, open);
  if (['try', 'comptime', '&'].includes(previous)) return pointee(await expectedType(reading, at - 1));
  if (previous === '=') return assignedType(reading, at - 1);
  if (['==', '!=', 'orelse', 'catch'].includes(previous)) return (await before(at - 1))?.type;
  if (previous === 'return') {
    const chain = scope.chain.slice(0, scope.chain.findLastIndex(({ kind }) => kind === 'function') + 1);
    if (chain.at(-1)?.members) return { kind: 'container', found: { ...scope, chain } };
    return (await evaluator.ofCode(chain.at(-1)?.type, scope))?.type;
  }
  if (previous === '=>' && keyword >= 0) return expectedType(reading, keyword);
  if (previous === 'else' || previous === ')') {
    const condition = list.tokens
      .slice(0, at)
      .findLastIndex(({ text }, index) => text === 'if' && list.enclosing(index) === open);
    return condition < 0 ? undefined : expectedType(reading, condition);
  }
  if (!['(', '{', ',', 'inline'].includes(previous)) return undefined;
  if (keyword >= 0) return pointee((await evaluate(keyword + 2, open - 1))?.type);
  return list.text(open) === '('
    ? argumentType(reading, open, at)
    : childOf(await initializedType(reading, open));
}

/** The type that the expression which starts at the token `at` must have: Zig's result type. */
export const expectedType = async (reading: Reading, at: number): Answer =>
  payload(await wantedAt(reading, at));
