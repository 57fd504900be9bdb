import { TokenList } from '../../../common/syntax/token-list.ts';
import { Evaluator, type Meaning, type Scope } from './evaluator.ts';
import { scopeAt, type Project } from './scopes.ts';

export interface Cursor {
  project: Project;
  file: string;
  source: string;
  /** Where the name under the cursor starts. */
  from: number;
}

/** A cursor's file, read once for one question. */
export interface Reading {
  list: TokenList;
  /** The index of the token at the cursor, or of the next one. */
  at: number;
  scope: Scope;
  evaluator: Evaluator;
  evaluate(start: number, end: number): Promise<Meaning | undefined>;
  /** What the chain of fields and calls stands for that ends before the token `end`. */
  before(end: number): Promise<Meaning | undefined>;
}

export function read({ project, file, source, from }: Cursor): Reading {
  const list = new TokenList(source);
  const scope = { ...scopeAt(file, source, from), position: from };
  const evaluator = new Evaluator(project);
  const evaluate: Reading['evaluate'] = (start, end) => evaluator.evaluate(list, start, end, scope);
  const before: Reading['before'] = (end) => evaluate(list.chainStart(end), end);
  return { list, at: list.indexAt(from), scope, evaluator, evaluate, before };
}

/** Which item of the bracket at `open` holds the token `at`, from 0. */
export const itemIndex = (list: TokenList, open: number, at: number): number =>
  list.items(open).filter(([, end]) => end < at && list.text(end) === ',').length;
