import type { Mode } from '../schema/program.ts';

/** The program that a resident compiler has compiled when it is forked. */
export function warmUpSource(mode: Mode, _emits: boolean): string {
  return mode === 'test' ? 'test {}' : 'pub fn main() void {}';
}
