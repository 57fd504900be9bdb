// Loaded when an upgraded page has a block that is not a whole program.
import { isIncomplete } from '../../../common/markup/incomplete.ts';
import { blockKey, BLOCKS_PATH, type PrecompiledBlocks } from '../../../common/markup/precompiled.ts';
import { pageDefaults } from '../page-defaults.ts';
import { fetchPrecompiled } from './fetch-precompiled.ts';

/** Gives a test of whether a fragment stays plain code. `zigpen build` adds those that did not compile. */
export async function loadPlainTest(): Promise<(text: string) => boolean> {
  const built = await fetchPrecompiled<PrecompiledBlocks>(BLOCKS_PATH).catch(() => undefined);
  const answers = new Map<string, boolean>();
  return (text) => {
    if (!answers.has(text))
      answers.set(text, built?.kinds[blockKey(text, pageDefaults.zig)] === 'plain' || isIncomplete(text));
    return answers.get(text)!;
  };
}
