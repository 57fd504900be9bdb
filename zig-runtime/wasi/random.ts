/** The most that `crypto.getRandomValues` fills at once. */
export const MAX_RANDOM_BYTES = 64 * 1024;

/** Gives `length` bytes, which must be at most that many. */
export type Random = (length: number) => Uint8Array;

export const systemRandom: Random = (length) => crypto.getRandomValues(new Uint8Array(length));
