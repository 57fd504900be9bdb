import type { Declaration } from '../../../common/syntax/declaration.ts';
import { shardOf } from '../../../common/syntax/std-shards.ts';
import type { Release } from '../../../releases/table.ts';

const shards = new Map<string, Promise<Record<string, Declaration> | undefined>>();

/** The outline of a file such as "std/fmt.zig". The index is megabytes, so it stays on the server. */
export async function loadStdFile(
  server: string,
  { id }: Release,
  file: string,
): Promise<Declaration | undefined> {
  const url = `${server.replace(/\/$/, '')}/std-index/${id}/${shardOf(file)}.json`;
  if (!shards.has(url)) {
    const shard = fetch(url).then((response) => (response.ok ? response.json() : Promise.reject()));
    // Without the network, completion has less to offer, and tries again next time.
    shards.set(
      url,
      shard.catch(() => void shards.delete(url)),
    );
  }
  return (await shards.get(url))?.[file];
}
