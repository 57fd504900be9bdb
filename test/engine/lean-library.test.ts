import { describe, expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';
import { withMain } from '../support/zig.ts';

const zigpen = useEngine();

/** Through an alias, so that only the compiler can find that it reaches a file which is left out. */
const checksum = (type: string) =>
  withMain(
    `const sum: ${type} = hashes.Adler32.hash("Wikipedia");\nstd.debug.print("{x}", .{sum});`,
    'const hashes = std.hash;',
  );

describe.each([RELEASES[0]!.id, RELEASES.at(-1)!.id])('on %s, a program that needs a rare file', (zig) => {
  test('runs', async () => {
    expect(await zigpen.run({ source: checksum('u32'), zig })).toMatchObject({ stderr: '11e60398' });
  });

  test('gets its own errors, and no other', async () => {
    const { diagnostics } = await zigpen.engine.check({ source: checksum('bool'), zig });
    expect(diagnostics).toMatchObject([{ line: 3, message: "expected type 'bool', found 'u32'" }]);
  });

  test('has its signatures, even if nothing calls it', async () => {
    const source = withMain('', 'fn start() std.hash.Adler32 { return undefined; }');
    const { functions } = await zigpen.engine.inspect({ source, zig });
    expect(JSON.stringify(functions)).toContain('Adler32');
    expect(JSON.stringify(functions)).not.toContain('lean');
  });
});
