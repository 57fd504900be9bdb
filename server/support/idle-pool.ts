/** Keeps costly things between uses. Past `capacity`, the one that has waited longest is disposed of. */
export class IdlePool<Item> {
  readonly #capacity: number;
  readonly #dispose: (item: Item) => Promise<unknown>;
  readonly #disposals = new Set<Promise<unknown>>();
  #idle: { kind: string; item: Item }[] = [];
  #closed = false;

  constructor(capacity: number, dispose: (item: Item) => Promise<unknown>) {
    this.#capacity = capacity;
    this.#dispose = dispose;
  }

  take(kind = ''): Item | undefined {
    const index = this.#idle.findLastIndex((entry) => entry.kind === kind);
    return index < 0 ? undefined : this.#idle.splice(index, 1)[0]!.item;
  }

  put(item: Item, kind = ''): void {
    this.#idle.push({ kind, item });
    while (this.#idle.length > (this.#closed ? 0 : this.#capacity)) this.discard(this.#idle.shift()!.item);
  }

  /** Disposes of an item that was taken. `close` waits for that too. */
  discard(item: Item): void {
    const disposal: Promise<unknown> = this.#dispose(item)
      // What cannot be cleaned up now is cleared at the next start.
      .catch(() => {})
      .finally(() => this.#disposals.delete(disposal));
    this.#disposals.add(disposal);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const { item } of this.#idle.splice(0)) this.discard(item);
    await Promise.all(this.#disposals);
  }
}
