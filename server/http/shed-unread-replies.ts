import type { ServerResponse } from 'node:http';

/** Bounds the memory held for clients that ask for large replies and do not read them. The oldest go first. */
export function shedUnreadReplies(oldestFirst: Iterable<ServerResponse>, maxBytes: number): void {
  let held = 0;
  for (const response of [...oldestFirst].reverse()) {
    held += response.writableLength;
    if (held > maxBytes && response.writableLength > 0) response.destroy();
  }
}
