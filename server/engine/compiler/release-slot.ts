import { existsSync } from 'node:fs';
import type { Release } from '../../../releases/table.ts';
import { notReady, refusal } from '../../support/refusal.ts';
import type { EngineOptions, ReleaseState } from '../engine.ts';
import { obtainRelease } from '../../install/install.ts';
import { findInstalled } from '../../install/installed.ts';
import { locateZig } from '../toolchain/locate-zig.ts';
import { createStore } from '../toolchain/store.ts';
import { openCompiler, type Compiler, type CompilerOptions } from './compiler.ts';

/** After a failed download, requests are refused at once for this long, so that each does not try again. */
const RETRY_MS = 30_000;
const POLL_MS = 100;

/** A release that is fetched and opened when it is first asked for, and costs nothing until then. */
export class ReleaseSlot {
  readonly #release: Release;
  readonly #parts: CompilerOptions;
  readonly #options: EngineOptions;
  /** What each slow step that is under way last said. */
  readonly #steps = new Map<unknown, string>();
  #opening: Promise<Compiler> | undefined;
  #opened: Compiler | undefined;
  #failure: { problem: string; at: number } | undefined;

  constructor(release: Release, parts: CompilerOptions, options: EngineOptions) {
    this.#release = release;
    this.#parts = parts;
    this.#options = options;
  }

  get state(): ReleaseState {
    const { id, version } = this.#release;
    const progress = [...this.#steps.values()].at(-1);
    const isInstalled = findInstalled(this.#parts.cacheDir, this.#release) !== undefined;
    const ready = isInstalled && (this.#opened !== undefined || progress === undefined);
    return { id, version, ready, progress, problem: isInstalled ? undefined : this.#failure?.problem };
  }

  open(): Promise<Compiler> {
    // `zigpen zig remove` may have taken it from under us.
    if (this.#opened && !existsSync(this.#opened.toolchain.zig.executable)) void this.close();
    return (this.#opening ??= this.#open().then(
      (opened) => (this.#opened = opened),
      (error: unknown) => {
        this.#opening = undefined;
        throw error;
      },
    ));
  }

  /** Throws a 503 if `preparation` turns out to wait for a download or a build. That goes on. */
  unlessBuilding = <Value>(preparation: Promise<Value>): Promise<Value> =>
    new Promise((resolve, reject) => {
      const watch = setInterval(() => this.state.progress && reject(notReady(this.state.progress)), POLL_MS);
      preparation.then(resolve, reject).finally(() => clearInterval(watch));
    });

  async close(): Promise<void> {
    const opening = this.#opening;
    this.#opening = this.#opened = undefined;
    await (await opening?.catch(() => undefined))?.close();
  }

  async #open(): Promise<Compiler> {
    const { cacheDir, toolchainDir, workDir } = this.#parts;
    await this.#obtain();
    const onBuild = (step: string, built: Promise<unknown>): void => {
      this.#tell(built, `${step} (Zig ${this.#release.version})`);
      built.finally(() => this.#steps.delete(built)).catch(() => {});
    };
    const store = createStore({ dir: toolchainDir, scratchDir: workDir, onBuild });
    return openCompiler(locateZig(this.#release, cacheDir), store, this.#parts);
  }

  async #obtain(): Promise<void> {
    const { problem } = this.state;
    if (problem && performance.now() < this.#failure!.at + RETRY_MS) throw refusal(503, problem);
    try {
      await obtainRelease(this.#release, {
        ...this.#options,
        ...this.#parts,
        onProgress: (step) => this.#tell(this, step),
      });
      this.#failure = undefined;
    } catch (error) {
      this.#parts.signal.throwIfAborted();
      this.#failure = { problem: (error as Error).message, at: performance.now() };
      throw refusal(503, this.#failure.problem);
    } finally {
      this.#steps.delete(this);
    }
  }

  #tell(key: unknown, step: string): void {
    this.#steps.set(key, step);
    this.#options.onProgress?.(step);
  }
}
