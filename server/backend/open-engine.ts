import { MIB } from '../../zig-runtime/limits.ts';
import { createEngine } from '../engine/create-engine.ts';
import type { Engine, EngineOptions } from '../engine/engine.ts';
import type { Settings } from '../settings.ts';

/** For a process that serves others: libc is ready before the first request, so that none waits for it. */
export async function openServingEngine(
  settings: Settings,
  onProgress?: EngineOptions['onProgress'],
): Promise<Engine> {
  const engine = await openEngine(settings, onProgress);
  try {
    if (settings.precompile) await engine.prepareLibc();
    return engine;
  } catch (error) {
    await engine.close();
    throw error;
  }
}

export function openEngine(settings: Settings, onProgress?: EngineOptions['onProgress']): Promise<Engine> {
  const { cacheDir, compileTimeoutMs, compileMemoryMib } = settings;
  return createEngine({ cacheDir, compileTimeoutMs, compileMemoryBytes: compileMemoryMib * MIB, onProgress });
}
