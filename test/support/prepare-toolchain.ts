import type { TestProject } from 'vitest/node';
import { RELEASES } from '../../releases/table.ts';
import { createEngine } from '../../server/engine/create-engine.ts';
import { usualKind, WITH_C } from '../../server/jobs/prepare-releases.ts';

/**
 * Vitest's global set-up. Before the whole suite, it fetches each release and builds its common parts, so that
 * no two workers build the same. A run of some files prepares nothing: their engines build what they use.
 */
export default async function prepareToolchain({ vitest }: TestProject) {
  if (vitest.state.getPaths().length < (await vitest.globTestSpecifications()).length) return;
  // No mirror: a test reaches no outside host but through a package client.
  const onProgress = (step: string) => console.log(`zigpen: ${step}…`);
  const engine = await createEngine({ mirrors: [], isOneShot: true, onProgress });
  const files = { 'build.zig': 'pub fn build(_: *@import("std").Build) void {}' };
  const work = RELEASES.flatMap(({ id }) => [
    engine.prepare(id, [usualKind(id)]),
    engine.prepare(id, [WITH_C]),
    engine.check({ zig: id, files }),
  ]);
  await Promise.all(work).finally(() => engine.close());
}
