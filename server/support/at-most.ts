/** Passes chunks on, and throws once they come to more than `maxBytes`. */
export async function* atMost(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
  tooLarge: () => Error,
): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > maxBytes) throw tooLarge();
    yield Buffer.from(chunk);
  }
}
