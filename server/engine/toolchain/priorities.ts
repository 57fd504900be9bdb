import { setTimeout as sleep } from 'node:timers/promises';
import type { SandboxedProcess } from '../sandbox/sandbox.ts';

const IDLE_POLL_MS = 250;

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

  /** Background work asks for an entry only after this, or its build would count as wanted. */
  async whenIdle(signal: AbortSignal): Promise<void> {
    while (this.#requests > 0) await sleep(IDLE_POLL_MS, undefined, { signal });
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
