// Stands for `virtual:std-index` in the widget. The index is megabytes, so it stays on the server.

/** File names in the server's /assets/, by shard. The build fills this in. */
declare const STD_SHARD_FILES: Record<string, string>;

const shardUrls: Record<string, string> = {};
export default shardUrls;

export function useStdIndexOf(server: string): void {
  for (const [shard, file] of Object.entries(STD_SHARD_FILES)) shardUrls[shard] = `${server}/assets/${file}`;
}
