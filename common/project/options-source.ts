import type { Program } from '../schema/program.ts';
import { zigString } from './zon.ts';

export const OPTIONS_MODULE = 'build_options';

/** The module that holds the `options` of a program with no build script. */
export function optionsSource(options: NonNullable<Program['options']>): string {
  const declare = ([name, value]: [string, boolean | number | string]): string =>
    `pub const @${zigString(name)}${typeof value === 'string' ? `: [:0]const u8 = ${zigString(value)}` : ` = ${value}`};\n`;
  return Object.entries(options).map(declare).join('');
}
