import type { FlowEvent, Frame } from '../../common/schema/result.ts';

export const placeOf = ({ file, line, column }: Frame): string => `${file}:${line}:${column}`;

export function describeFlow({ error, origin, handledAt, count }: FlowEvent): string {
  const what = error === null ? 'null' : `error.${error}${origin ? ` from ${placeOf(origin)}` : ''}`;
  return `${what} handled at ${placeOf(handledAt)}${count > 1 ? `, ${count} times` : ''}`;
}
