import type { Result } from '../../common/schema/result.ts';
import { waitingFor, type RunOptions, type RunState } from './run-state.ts';

export interface Run<Request> {
  readonly request: Request;
  state: RunState;
}

/** The runs that the playground or a widget shows, by id. One that was stopped or replaced changes no more. */
export class RunController<Request extends { id: string }> {
  readonly #runs = new Map<string, Run<Request>>();
  readonly #execute: (request: Request, options: RunOptions) => Promise<Result>;
  readonly #onChange: (run: Run<Request>) => void;
  #abort = new AbortController();

  constructor(
    execute: (request: Request, options: RunOptions) => Promise<Result>,
    onChange: (run: Run<Request>) => void,
  ) {
    this.#execute = execute;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return [...this.#runs.values()].some(({ state }) => state.phase === 'running');
  }

  get started(): boolean {
    return this.#runs.size > 0;
  }

  get(id: string): Run<Request> | undefined {
    return this.#runs.get(id);
  }

  /** Replaces all runs. Each series is one program on its inputs, in order, and all series go on at once. */
  async start(series: Request[][]): Promise<Run<Request>[]> {
    this.clear();
    return (await Promise.all(series.map((requests) => this.add(requests)))).flat();
  }

  /** Runs one more series, which replaces only the runs with its ids. Settles when it has ended. */
  async add(requests: Request[]): Promise<Run<Request>[]> {
    const state: RunState = { phase: 'running', progress: waitingFor('Waiting…') };
    const runs = requests.map((request): Run<Request> => ({ request, state }));
    for (const run of runs) this.#runs.set(run.request.id, run);
    // A program that does not compile, or cannot be run, does the same on every input.
    let sameForAll: RunState | undefined;
    for (const run of runs) {
      if (run.state.phase === 'running') this.#advance(run, sameForAll ?? (await this.#perform(run)));
      if (run.state.phase === 'failed' || run.state.result?.status === 'compile_error')
        sameForAll = run.state;
    }
    return runs;
  }

  stop(): void {
    const abort = this.#abort;
    this.#abort = new AbortController();
    // A task later, so that runs which replace these can first join a compile that is under way.
    setTimeout(() => abort.abort());
    for (const run of this.#runs.values())
      this.#advance(run, { phase: 'stopped', progress: run.state.progress! });
  }

  clear(): void {
    this.stop();
    this.#runs.clear();
  }

  async #perform(run: Run<Request>): Promise<RunState> {
    const onProgress: RunOptions['onProgress'] = (progress) =>
      this.#advance(run, { phase: 'running', progress });
    try {
      const result = await this.#execute(run.request, { signal: this.#abort.signal, onProgress });
      return { phase: 'done', progress: run.state.progress!, result };
    } catch (error) {
      return { phase: 'failed', progress: run.state.progress!, error };
    }
  }

  #advance(run: Run<Request>, state: RunState): void {
    if (run.state.phase !== 'running') return;
    run.state = state;
    this.#onChange(run);
  }
}
