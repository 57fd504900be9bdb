import { MIB } from '../../zig-runtime/limits.ts';
import { createEngine } from '../engine/create-engine.ts';
import type { Engine, EngineOptions } from '../engine/engine.ts';
import type { Settings } from '../settings.ts';

export function openEngine(settings: Settings, onProgress?: EngineOptions['onProgress']): Promise<Engine> {
  const { cacheDir, compileTimeoutMs, compileMemoryMib } = settings;
  return createEngine({ cacheDir, compileTimeoutMs, compileMemoryBytes: compileMemoryMib * MIB, onProgress });
}
