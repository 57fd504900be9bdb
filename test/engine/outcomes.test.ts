import { describe, expect, test, vi } from 'vitest';
import { settle } from '../../server/engine/attempts.ts';
import { messages, printing, script } from '../projects/support.ts';
import { useEngine } from '../support/engine.ts';
import { descendantsOf } from '../support/processes.mjs';
import { useServer } from '../support/server.ts';

const LONG_WAIT = { timeout: 110_000, interval: 20 };

test('a need that was already granted ends the attempts, and the error stands', async () => {
  const asked = [{ libc: true }, { allOfStd: true }, { libc: true }];
  const granted = [];
  const answer = await settle(async (needs) => ({ outcome: { needs: asked[granted.push(needs) - 1] } }));
  expect(granted).toEqual([{}, { libc: true }, { libc: true, allOfStd: true }]);
  expect(answer.outcome).toBe('user-error');
});

describe('a server', () => {
  const server = useServer();

  test('does not remember that an executor was killed during build.zig', async () => {
    const build = script(
      '    try b.graph.io.sleep(.fromSeconds(1), .awake);\n_ = runStep(b, "run", exe(b, "a", "a.zig"));',
    );
    const project = { zig: '0.16', files: { 'build.zig': build, 'a.zig': printing('built') } };
    const killing = setInterval(() => {
      for (const { pid, command } of descendantsOf())
        if (command.at(-2)?.endsWith('executor-process.js')) process.kill(pid, 'SIGKILL');
    }, 300);
    const first = await server.client.check(project).finally(() => clearInterval(killing));
    expect(messages(first)).toEqual([expect.stringContaining('its process ended with SIGKILL')]);
    expect(await server.client.check(project)).toMatchObject({ ok: true });
  });
});

describe('a build with little time', () => {
  const zigpen = useEngine({ compileTimeoutMs: 4000, buildTimeoutMs: 5000 });

  test('is transient when its formatter runs out of it', async () => {
    const files = {
      'build.zig': script('    b.step("fmt", "").dependOn(&b.addFmt(.{ .paths = &.{"slow.zig"} }).step);'),
      // The formatter renders each element twice, at every depth.
      'slow.zig': `const a = ${'.{'.repeat(60)}1${',}'.repeat(60)};`,
    };
    // The script's compile is kept, so that the time is left for the step.
    await vi.waitFor(async () => expect((await zigpen.engine.check({ files })).ok).toBe(true), LONG_WAIT);
    const reply = await zigpen.engine.check({ files, build: { step: 'fmt' } });
    expect(reply).toMatchObject({ outcome: 'transient', project: { step: 'fmt' } });
  });
});
