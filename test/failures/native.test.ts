import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { readProgram } from './planted.ts';

const server = useServer();
const source = readProgram('checked.zig');
const native: Record<string, string> = JSON.parse(readProgram('checked.json'));

const AS_NATIVE = { leak: 'MemoryLeakDetected', double_free: 'panic' };

test('the search finds what `checkAllAllocationFailures` finds natively', async () => {
  const { result, points, complete } = await server.client.inject({ source, kinds: ['allocation'] });
  expect(complete).toBe(true);
  expect(Object.fromEntries(result.tests.map(({ name, status, error }) => [name, error ?? status]))).toEqual(
    native,
  );

  const found = Object.fromEntries(result.tests.map(({ name }) => [name, 'pass']));
  const lines = source.split('\n');
  for (const { outcome, line, result: run } of points) {
    if (run) {
      const failed = run.tests.find(({ status, error }) => error === 'OutOfMemory' || status === 'panic')!;
      found[failed.name] = AS_NATIVE[outcome];
    } else if (outcome === 'handled') {
      // It is no finding here, and so has no result to name its test, which is the next one.
      const name = lines
        .slice(line)
        .join('\n')
        .match(/^test "(.*)"/m)![1];
      found[`main.test.${name}`] = 'SwallowedOutOfMemoryError';
    }
  }
  expect(found).toEqual(native);
});
