import shardUrls from 'virtual:std-index';
import type { Declaration } from '../../syntax/scan-declarations.ts';
import { shardOf } from './std-shards.ts';

type Shard = Record<string, Declaration>;

const shards = new Map<string, Promise<Shard>>();

async function fetchShard(name: string): Promise<Shard> {
  try {
    const response = await fetch(shardUrls[name]!);
    if (response.ok) return await response.json();
  } catch {
    // Completion is a convenience. Without the network it has less to offer, and tries again next time.
  }
  shards.delete(name);
  return {};
}

/** The outline of a file such as "std/fmt.zig". */
export async function loadStdFile(file: string): Promise<Declaration | undefined> {
  const name = shardOf(file);
  if (!Object.hasOwn(shardUrls, name)) return undefined;
  if (!shards.has(name)) shards.set(name, fetchShard(name));
  return (await shards.get(name))?.[file];
}
