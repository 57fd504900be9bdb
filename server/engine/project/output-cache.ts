// What a project's steps made before, so that an edit redoes only the steps that it affects.
import { LRUCache } from 'lru-cache';
import { MIB } from '../../../common/schema/limits.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Input } from '../../../common/schema/program.ts';
import type { Launch } from '../../../zig-runtime/project/launch.ts';
import type { Launched } from '../../../zig-runtime/project/run-step.ts';
import { keyOf, storedBytes } from '../../support/cache-key.ts';
import { memoize } from '../../support/memoize.ts';
import { isFinal, type Attempt } from '../attempts.ts';
import type { Compiler } from '../compiler/compiler.ts';

const CACHE_BYTES = 64 * MIB;
const IDLE_MS = 30 * 60_000;

export class OutputCache {
  readonly #entries = new LRUCache<string, object>({
    maxSize: CACHE_BYTES,
    sizeCalculation: storedBytes,
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  async compiled<Answer extends Attempt>(inputs: unknown, compile: () => Promise<Answer>): Promise<Answer> {
    const key = keyOf(inputs);
    const known = this.#entries.get(key) as Answer | undefined;
    if (known) return known;
    const answer = await compile();
    if (isFinal(answer)) this.#entries.set(key, answer);
    return answer;
  }

  /** A run is the same if the names of the files are, and the content of those that it looked at. */
  async launched(
    wasm: Uint8Array,
    input: Input,
    launch: Launch,
    run: () => Promise<Launched>,
  ): Promise<Launched> {
    const key = keyOf([wasm, input, { ...launch, files: [...launch.files.keys()].sort() }]);
    const contentOf = (names: string[], files: Files): string => keyOf(names.map((name) => files.get(name)));
    const known = this.#entries.get(key) as { launched: Launched; content: string } | undefined;
    if (known && known.content === contentOf(known.launched.changes!.read, launch.files))
      return known.launched;
    const launched = await run();
    if (launched.changes && launched.result.exitCode === 0)
      this.#entries.set(key, { launched, content: contentOf(launched.changes.read, launch.files) });
    return launched;
  }
}

export const cacheOf = memoize<Compiler, OutputCache>(() => new OutputCache(), new WeakMap());
