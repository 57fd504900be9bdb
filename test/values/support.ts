import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import type { Frame, Result } from '../../common/schema/result.ts';
import { tracesOf } from '../../common/schema/traces.ts';

export const programNamed = (name: string): string =>
  fs.readFileSync(path.join(import.meta.dirname, 'programs', `${name}.zig`), 'utf8');

export const listed = ({ variables }: Frame): string | undefined =>
  variables?.map(({ name, value }) => `${name} = ${value}`).join('; ');

/**
 * A line that ends in `// => a = 1; b = 2` must be a frame of the result, with exactly those variables.
 * Where it is one several times, `|` parts the different lists, which are sorted.
 */
export function expectMarkedValues(result: Result, source: string, file = 'main.zig'): void {
  expect(result.status, result.stderr).not.toBe('compile_error');
  const frames = tracesOf(result).flatMap((trace) => trace.frames.filter((frame) => frame.file === file));
  const marked = source.split('\n').flatMap((text, index) => {
    const expected = /\/\/ =>(.*)$/.exec(text)?.[1];
    return expected === undefined ? [] : [{ line: index + 1, expected: expected.trim() }];
  });
  const found = (line: number): string => {
    const lists = new Set(
      frames.filter((frame) => frame.line === line).map((frame) => listed(frame) ?? 'no values'),
    );
    return lists.size > 0 ? [...lists].sort().join(' | ') : 'no frame';
  };
  expect(marked.map(({ line }) => `${line}: ${found(line)}`)).toEqual(
    marked.map(({ line, expected }) => `${line}: ${expected}`),
  );
}
