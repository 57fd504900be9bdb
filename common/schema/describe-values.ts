import type { Frame, Result, Variable } from './result.ts';
import { isStartUp, tracesOf } from './traces.ts';
import { isOnlyType } from './values.ts';

/** A deep recursion would push the failure itself off the screen. */
const MAX_FRAMES = 32;

const describeVariable = (variable: Variable): string =>
  `    ${variable.name}: ${variable.type}${isOnlyType(variable) ? '' : ` = ${variable.value}`}`;

const describeFrame = ({ file, line, column, function: name, variables = [] }: Frame): string[] => [
  `  ${file}:${line}:${column} in ${name}`,
  ...variables.map(describeVariable),
];

/** Lines for a terminal or a post, of the frames that pass `isWanted`. Nothing for a result without values. */
export const describeValues = (result: Result, isWanted: (frame: Frame) => boolean = () => true): string[] =>
  tracesOf(result).flatMap(({ title, frames }) => {
    const shown = frames.filter(
      (frame) => frame.variables?.length && !isStartUp(frame.file) && isWanted(frame),
    );
    const more = shown.length > MAX_FRAMES ? [`  … and ${shown.length - MAX_FRAMES} more frames`] : [];
    const lines = [`values of ${title}:`, ...shown.slice(0, MAX_FRAMES).flatMap(describeFrame), ...more];
    // Names are the program's own text, as values are, but only values come escaped.
    return shown.length > 0 ? lines.map((line) => line.replace(/\p{Cc}/gu, '\ufffd')) : [];
  });
