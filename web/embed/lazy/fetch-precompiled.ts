import { PRECOMPILED_VERSION } from '../../../common/markup/precompiled.ts';
import { pageDefaults } from '../page-defaults.ts';

export const NO_SERVER = 'This widget has no server. Name one with its server attribute.';

/** What `zigpen build` stored under `path`, if it did. */
export async function fetchPrecompiled<Stored extends { version: number }>(
  path: string,
): Promise<Stored | undefined> {
  if (!pageDefaults.precompiled) return undefined;
  const response = await fetch(new URL(path, pageDefaults.script), { cache: 'no-cache' }).catch(() => {
    throw new Error('This site cannot be reached.');
  });
  // Some hosts answer every unknown path with a page.
  const stored = (await response.json().catch(() => undefined)) as Stored | undefined;
  return stored?.version === PRECOMPILED_VERSION ? stored : undefined;
}
