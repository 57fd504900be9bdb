import { MIB } from '../../common/schema/limits.ts';
import { createEngine } from '../engine/create-engine.ts';
import type { Engine, EngineOptions } from '../engine/engine.ts';
import { limitsOf, type Settings } from '../support/settings.ts';

export function openEngine(
  settings: Settings,
  options: Pick<EngineOptions, 'onProgress' | 'isOneShot'>,
): Promise<Engine> {
  const { cacheDir, compileTimeoutMs, compileMemoryMib, zig: releases, zigMirrors: mirrors } = settings;
  const { onProgress, isOneShot } = options;
  const compileMemoryBytes = compileMemoryMib * MIB;
  return createEngine({
    cacheDir,
    concurrency: settings.concurrency,
    compileTimeoutMs,
    compileMemoryBytes,
    limits: limitsOf(settings),
    releases,
    mirrors,
    allowUnconfined: settings.allowUnconfined,
    onProgress,
    isOneShot,
  });
}
