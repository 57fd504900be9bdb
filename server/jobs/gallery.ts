import type { Example } from '../../common/schema/comparison.ts';
import { misfits } from '../source/release-fit.ts';
import type { Settings } from '../support/settings.ts';
import type { Service } from './service.ts';

/** The ids of the releases that are served and have not failed to download, newest first. */
export function usableReleases(service: Service, settings: Pick<Settings, 'zig'>): string[] {
  try {
    return service.releases.served().flatMap(({ id, problem }) => (problem ? [] : [id]));
  } catch {
    // The gallery is still shown while no worker runs.
    return settings.zig;
  }
}

/**
 * The gallery for a server that has only `usable`, such as one with no network. An example moves to the newest
 * of them, unless its code needs a newer one or it compares releases: then it is left out.
 */
export function examplesFor(examples: Example[], usable: string[]): Example[] {
  return examples.flatMap((example) => {
    const named = new Set(example.variants.map(({ zig }) => zig ?? ''));
    if ([...named].every((zig) => !zig || usable.includes(zig)) || !usable[0]) return [example];
    const [zig] = usable;
    if (named.size > 1 || example.variants.some((variant) => misfits(variant).get(zig)! > 0)) return [];
    return [{ ...example, variants: example.variants.map((variant) => ({ ...variant, zig })) }];
  });
}
