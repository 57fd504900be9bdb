// Which of a frame's variables to show first.
import type { Frame, Result, Variable } from '../../common/schema/result.ts';
import { tracesOf } from '../../common/schema/traces.ts';
import { isOnlyType } from '../../common/schema/values.ts';
import { tokenize } from '../../common/syntax/tokenize.ts';

export type ShownVariable = Variable & { differs?: boolean };

const MAX_UNMENTIONED = 2;

export const assignment = ({ name, value }: Variable): string => `${name} = ${value}`;

/** Text says the most about a failure, then any other single value. */
const rankOf = ({ value, children }: Variable): number =>
  /^"./.test(value) && value !== '""' ? 0 : children || /^(?:undefined|<|@ptr|\.\{)/.test(value) ? 2 : 1;

const mostTelling = (variables: Variable[]): Variable[] =>
  variables.toSorted((a, b) => rankOf(a) - rankOf(b));

/** Those that the frame's line names. A line such as `return error.BadMove;` names none, and gets the most telling. */
export function leadingVariables({
  variables = [],
  sourceLine,
}: Pick<Frame, 'variables' | 'sourceLine'>): ShownVariable[] {
  const tokens = tokenize(sourceLine);
  const names = new Set(tokens.filter((_, at) => tokens[at - 1]?.text !== '.').map(({ text }) => text));
  const useful = variables.filter((variable) => !isOnlyType(variable));
  const mentioned = useful.filter(({ name }) => names.has(name));
  return mentioned.length > 0
    ? mentioned
    : mostTelling(useful)
        .filter((each) => rankOf(each) < 2)
        .slice(0, MAX_UNMENTIONED);
}

/** For frames that are folded away. The first may be in the prebuilt part of std, which has no values. */
export function tellingVariable(frames: readonly Frame[]): ShownVariable | undefined {
  const origin = frames.find((frame) => leadingVariables(frame).length > 0);
  return origin && mostTelling(leadingVariables(origin))[0];
}

const framesOf = (result: Result): Frame[] => tracesOf(result).flatMap(({ frames }) => frames);

/** The values that a result has, by a variable's name with its function, and by its name alone. */
function valuesByName(result: Result): Map<string, Set<string>> {
  const values = new Map<string, Set<string>>();
  for (const frame of framesOf(result)) {
    for (const { name, value } of frame.variables ?? [])
      for (const key of [`${frame.function} ${name}`, name])
        values.set(key, (values.get(key) ?? new Set()).add(value));
  }
  return values;
}

/** Copies of the results, in which a variable is marked if another result has its name and never its value. */
export function markDifferences(results: (Result | undefined)[]): (Result | undefined)[] {
  const known = results.map((result) => result && valuesByName(result));
  if (known.filter((values) => values?.size).length < 2) return results;
  return results.map((result, index) => {
    const copy = structuredClone(result);
    for (const frame of copy ? framesOf(copy) : []) {
      for (const variable of (frame.variables ?? []) as ShownVariable[]) {
        const { name, value } = variable;
        const others = known.map((values, at) =>
          at === index ? undefined : (values?.get(`${frame.function} ${name}`) ?? values?.get(name)),
        );
        variable.differs = others.some((values) => values && !values.has(value));
      }
    }
    return copy;
  });
}
