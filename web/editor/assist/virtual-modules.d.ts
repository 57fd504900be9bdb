declare module 'virtual:std-index' {
  const shardUrls: Record<string, string>;
  export default shardUrls;
}
