/** Bounded in bytes. What was used least recently goes first. */
export interface BlobCache {
  get(key: string): Promise<Uint8Array | undefined>;
  /** Counts as a use. */
  has(key: string): Promise<boolean>;
  set(key: string, bytes: Uint8Array): Promise<void>;
}
