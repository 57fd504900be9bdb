/** Bytes that were sent and not yet read, in one buffer, so that many small writes cost no more than a large one. */
export class ByteQueue {
  #buffer = new Uint8Array();
  #start = 0;
  length = 0;

  push(data: Uint8Array): void {
    if (this.#start + this.length + data.length > this.#buffer.length)
      this.#resize(2 * (this.length + data.length));
    this.#buffer.set(data, this.#start + this.length);
    this.length += data.length;
  }

  peek(count: number): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(this.#start, this.#start + Math.min(count, this.length));
  }

  drop(count: number): void {
    this.#start += count;
    this.length -= count;
    // The limit on queued bytes counts only what is unread, so little more may be held.
    if (4 * this.length < this.#buffer.length) this.#resize(2 * this.length);
  }

  #resize(capacity: number): void {
    const resized = new Uint8Array(capacity);
    resized.set(this.#buffer.subarray(this.#start, this.#start + this.length));
    [this.#buffer, this.#start] = [resized, 0];
  }
}
