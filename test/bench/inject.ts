import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { edited } from './programs.ts';

const POINTS = 100;
const ROUNDS = 3;

/** Each round of its loop is an allocation that fails in two ways, and a `try`: with the first `try`, 100 points. */
const SOURCE = `const std = @import("std");
fn first() error{No}!void {}
pub fn main() !void {
    try first();
    for (0..33) |size| std.heap.page_allocator.free(try std.heap.page_allocator.alloc(u8, size + 1));
}
`;

export async function inject({
  zigpen: { client },
  stock,
}: Pick<Contenders, 'zigpen' | 'stock'>): Promise<Row[]> {
  const pairs: [number, number][] = [];
  // The first round warms both sides.
  for (let round = 0; round <= ROUNDS; round++) {
    const source = edited(SOURCE);
    const ours = await timed(async () => {
      const { length } = (await client.inject({ source })).points;
      if (length !== POINTS) throw new Error(`The search tried ${length} points, and not ${POINTS}.`);
    });
    pairs.push([ours, await timed(() => stock.compile({ group: 'main', source }))]);
  }
  return [timeRow(`A search of ${POINTS} points with its compile, beside one compile`, pairs.slice(1), '5')];
}
