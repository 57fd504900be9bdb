import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { eventually } from '../support/http.ts';
import { startTestServer } from '../support/server.ts';

test('on a new machine the server listens before it builds libc, and says what it is building', async () => {
  const steps: string[] = [];
  const options = { cacheDir: folderWith(), zig: ['0.16'], precompile: true };
  const server = await startTestServer({ ...options, onProgress: (step) => steps.push(step) });
  onTestFinished(server.close);
  await eventually(async () => (await server.client.meta()).releases[0]!.progress).toContain('building');
  expect(steps.join()).not.toContain('libc');
});
