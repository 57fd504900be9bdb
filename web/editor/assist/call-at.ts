import { builtinsOf } from '../../../releases/builtins.ts';
import type { Release } from '../../../releases/table.ts';
import { itemIndex, read, type Cursor } from './cursor.ts';
import { calleeAt } from './expected-type.ts';
import { parametersOf, type Parameter } from './parameters.ts';
import { declarationOf } from './scopes.ts';

export interface Call {
  /** The offset of its opening parenthesis. */
  open: number;
  signature: string;
  /** The parameter that the cursor gives a value. */
  current: Parameter | undefined;
}

/** The innermost call whose arguments the cursor is in. */
export async function callAt(cursor: Cursor, release: Release): Promise<Call | undefined> {
  const reading = read(cursor);
  const { list, at } = reading;
  let open = list.enclosing(at);
  // A literal is part of an argument. A block is a new start.
  while (list.text(open) === '[' || (list.text(open) === '{' && list.text(open - 1) === '.'))
    open = list.enclosing(open);
  if (list.text(open) !== '(' || list.text(open - 2) === 'fn') return undefined;
  const callee = await calleeAt(reading, open);
  const signature = callee
    ? declarationOf(callee.found).signature
    : (await builtinsOf(release)).find(({ name }) => name === list.text(open - 1))?.signature;
  if (!signature) return undefined;
  const index = itemIndex(list, open, at) + (callee?.is === 'method' ? 1 : 0);
  return { open: list.offset(open), signature, current: parametersOf(signature)[index] };
}
