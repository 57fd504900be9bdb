import { RELEASES } from '../../releases/table.ts';
import { createEngine } from '../../server/engine/create-engine.ts';

/** Vitest's global set-up: fetches each release and builds its common parts, with progress, before any test needs them. */
export default async function prepareToolchain() {
  // No mirror: a test reaches no outside host but through a package client.
  const engine = await createEngine({ mirrors: [], onProgress: (step) => console.log(`zigpen: ${step}…`) });
  await Promise.all([engine.prepareLibc(), ...RELEASES.map(({ id }) => engine.prepareUsual(id))]).finally(
    () => engine.close(),
  );
}
