import { createEngine } from '../../server/engine/create-engine.ts';

/** Vitest's global set-up: builds the one-time parts of the toolchain once, with progress, before any test needs them. */
export default async function prepareToolchain() {
  const engine = await createEngine({ onProgress: (step) => console.log(`zigpen: ${step}…`) });
  await engine.prepareAll().finally(() => engine.close());
}
