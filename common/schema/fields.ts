// The fields of program.ts's schemas, for code that copies or reads them one by one. It loads no zod, which
// would not fit in the widget. A field that is added to a schema and not here fails to compile.
import type { Failure } from './failure.ts';
import type { Input, Mode, Optimize, Program } from './program.ts';

export type FieldKind = 'text' | 'flag' | 'number' | 'list' | 'record';

export const MODES = ['run', 'test'] as const satisfies Mode[];
export const FAILURE_KINDS = ['allocation', 'io', 'call'] as const satisfies Failure['kind'][];
export const OPTIMIZE_MODES = [
  'Debug',
  'ReleaseSafe',
  'ReleaseFast',
  'ReleaseSmall',
] as const satisfies Optimize[];

export const PROGRAM_FIELDS = {
  source: 'text',
  files: 'record',
  zig: 'text',
  usize: 'number',
  mode: 'text',
  optimize: 'text',
  libc: 'flag',
  modules: 'record',
  options: 'record',
  build: 'record',
  flow: 'flag',
  values: 'flag',
  coverage: 'flag',
  fail: 'record',
} as const satisfies Record<keyof Program, FieldKind>;

export const INPUT_FIELDS = {
  stdin: 'text',
  args: 'list',
  env: 'record',
  timeoutMs: 'number',
  mergeOutput: 'flag',
} as const satisfies Record<keyof Input, FieldKind>;

/**
 * Those of `fields` that `value` sets, in the order of `fields`.
 *
 * @example
 * const program: Program = pickFields(request, PROGRAM_FIELDS);
 */
export function pickFields<Value extends object, Name extends string>(
  value: Value,
  fields: Record<Name, FieldKind>,
): Pick<Value, Name & keyof Value> {
  const entries = Object.keys(fields).map((name) => [name, value[name as keyof Value]]);
  return Object.fromEntries(entries.filter(([, field]) => field !== undefined));
}
