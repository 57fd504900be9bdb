import { afterAll, beforeAll } from 'vitest';
import { createEngine } from '../../server/engine/create-engine.ts';
import type { Engine, EngineOptions } from '../../server/engine/engine.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import type { Input, Program } from '../../common/schema/program.ts';

/** A real engine for the tests of one file. Its time limit is long, since test machines are busy. */
export function useEngine(options: EngineOptions = {}) {
  let engine: Engine;
  beforeAll(async () => {
    engine = await createEngine({ mirrors: [], compileTimeoutMs: 100_000, ...options });
  });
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
