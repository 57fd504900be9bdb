import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../server/engine/create-engine.ts';
import { folderWith } from '../support/cli.ts';
import { useEngine } from '../support/engine.ts';
import { named } from '../support/processes.mjs';

const warm = useEngine({ isOneShot: true });

const READS = `const std = @import("std");
pub fn main() !void { var byte: [1]u8 = undefined; _ = try std.posix.read(0, &byte); }`;

test('a one-time build gives way to requests, unless one waits for it', async () => {
  const engine = await createEngine({ cacheDir: folderWith(), mirrors: [], releases: ['0.16'] });
  onTestFinished(engine.close);
  const statesOfLibcBuild = () =>
    named('zig').flatMap(({ command, state }) => (command.includes('-lc') ? [state] : []));
  engine.prepare('0.16', [{ libc: true, emit: false }]).catch(() => {});
  await expect.poll(statesOfLibcBuild).toEqual([expect.stringMatching(/[RSD]/)]);

  const { wasm } = await warm.engine.compile({ source: READS, zig: '0.15' });
  const stdin = new PassThrough();
  const run = engine.execute(wasm!, {}, { openStdin: () => stdin });
  await expect.poll(statesOfLibcBuild).toEqual(['T']);

  const program = { source: 'pub fn main() void {}', libc: true };
  await expect(engine.check(program, { priority: 'optional' })).rejects.toThrow('The server is still');
  engine.check(program).catch(() => {});
  await expect.poll(statesOfLibcBuild).toEqual([expect.stringMatching(/[RSD]/)]);
  stdin.end('\n');
  expect(await run).toMatchObject({ exitCode: 0 });
});
