import type { SandboxedProcess } from '../sandbox/sandbox.ts';

/** While any request is being served, pauses the one-time builds that none of them has asked for. */
export class Priorities {
  #requests = 0;
  readonly #wanted = new Set<string>();
  readonly #builds = new Map<SandboxedProcess, string>();

  async serve<Value>(request: () => Promise<Value>): Promise<Value> {
    this.#requests++;
    this.#update();
    return request().finally(() => {
      if (--this.#requests === 0) this.#wanted.clear();
      this.#update();
    });
  }

  /** Lets the build of this entry of the store go on, since a request may be waiting for it. */
  want(name: string): void {
    if (this.#requests > 0) this.#wanted.add(name);
    this.#update();
  }

  /** Returns what to call when the process has ended. */
  add(name: string, child: SandboxedProcess): () => void {
    this.#builds.set(child, name);
    this.#update();
    return () => this.#builds.delete(child);
  }

  #update(): void {
    for (const [child, name] of this.#builds) child.setPaused(this.#requests > 0 && !this.#wanted.has(name));
  }
}
