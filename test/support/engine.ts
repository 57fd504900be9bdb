import { afterAll, beforeAll, inject } from 'vitest';
import { createEngine } from '../../server/engine/create-engine.ts';
import type { Engine, EngineOptions } from '../../server/engine/engine.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import { ENGINE_OPTIONS, withSharedCompilers } from './shared-engine.ts';
import { sharedInWorker } from './shared.ts';

const startEngine = (options: EngineOptions = {}) => createEngine({ ...ENGINE_OPTIONS, ...options });

/** An engine with the usual options, which stays warm from file to file. Closing it may leave it running. */
export const borrowEngine = sharedInWorker(async () => {
  const engine = await startEngine();
  return inject('isShared') ? withSharedCompilers(engine, inject('enginePort')!) : engine;
});

/** A real engine for the tests of one file. Without options, other files use it too. */
export function useEngine(options?: EngineOptions) {
  let engine: Engine;
  beforeAll(async () => void (engine = await (options ? startEngine(options) : borrowEngine())));
  afterAll(() => engine?.close());
  return {
    get engine() {
      return engine;
    },
    async run(program: Program, input: Input = {}) {
      const { wasm, ...reply } = await engine.compile(program);
      return wasm ? engine.execute(wasm, input) : compileErrorResult(reply);
    },
  };
}
