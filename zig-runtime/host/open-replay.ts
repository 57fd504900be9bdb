// A replay as its user sees it: the steps of all the programs of one run, numbered from 0.
import { LIMITS } from '../../common/schema/limits.ts';
import { concatBytes } from '../../common/text/concat-bytes.ts';
import { fromBase64 } from '../../common/text/from-base64.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { ReplayStep } from '../../common/schema/replay.ts';
import { readArtifact } from '../artifact/format.ts';
import { STARTUP_MS, type RunWorker } from './supervise.ts';
import { readStepTable } from '../artifact/step-table.ts';
import { readSections } from '../wasm/sections.ts';
import {
  signatureOf,
  type Line,
  type MarkKind,
  type Question,
  type Questions,
  type ReplayMessage,
  type Search,
  type StepState,
  type Survey,
  type Take,
  type Watch,
} from './replay/protocol.ts';

/** Of a run that reached its time limit, which may have taken billions. */
const STEPS_AFTER_TIMEOUT = 1_000_000;
/** How much longer than its time limit a pass may take before it is held to hang. */
const GRACE_MS = 2000;

const NOTICES = {
  threads: 'A program with threads cannot be replayed, because the order in which they run is not recorded.',
  noSteps:
    'Replay needs a Debug build with values: optimized code does not keep its statements or its variables.',
  cut: (total: number) => `Only the first ${total.toLocaleString('en')} steps of this run can be replayed.`,
};

/** Lends a worker until `use` settles. A worker that `use` terminated is replaced. */
export type WithWorker = <Value>(use: (worker: RunWorker) => Promise<Value>) => Promise<Value>;

class Hung extends Error {
  readonly reached: number;

  constructor(reached: number) {
    super('The replay took too long, and was stopped.');
    this.reached = reached;
  }
}

interface Part extends Survey {
  ask: Ask;
  /** Where its steps and its output begin among those of all the programs. */
  start: number;
  outputStart: number;
}

type Ask = <Kind extends keyof Questions>(
  kind: Kind,
  question: Questions[Kind][0],
) => Promise<Questions[Kind][1]>;

const limitOf = ({ input }: Take): number => input.timeoutMs ?? LIMITS.runMs;

function askerOf(take: Take, withWorker: WithWorker): Ask {
  const { wasm, input, launch, tape } = take;
  const key = crypto.getRandomValues(new Uint32Array(2)).join();
  return (kind, fields) =>
    withWorker((worker) => {
      let timer: ReturnType<typeof setTimeout>;
      // Any later pass goes no further than the survey, but may do more at each step.
      const allowedMs = kind === 'survey' ? limitOf(take) + GRACE_MS : STARTUP_MS + 2 * limitOf(take);
      return new Promise<never>((resolve, reject) => {
        let reached = 0;
        const giveUp = (): void => (worker.terminate(), reject(new Hung(reached)));
        timer = setTimeout(giveUp, STARTUP_MS);
        const replay = { key, tape, question: { kind, ...fields } as Question };
        const post = (bytes: Uint8Array): void => {
          // The run before may have been seen to end before its last flush arrived.
          if (bytes.length === 0) return;
          const message: ReplayMessage = JSON.parse(utf8Decode(bytes));
          if ('answer' in message) return resolve(message.answer as never);
          reached = message.reached;
          if (reached > 0) return;
          clearTimeout(timer);
          timer = setTimeout(giveUp, allowedMs);
        };
        worker.execute({ wasm, input, launch, replay }, post).catch(reject);
      }).finally(() => clearTimeout(timer));
    });
}

async function surveyOf(take: Take, ask: Ask): Promise<Survey | undefined> {
  const maxMs = limitOf(take);
  try {
    return await ask('survey', {
      maxSteps: take.timedOut ? STEPS_AFTER_TIMEOUT : Number.MAX_SAFE_INTEGER,
      maxMs,
    });
  } catch (error) {
    if (!(error instanceof Hung)) throw error;
    return error.reached > 0 ? ask('survey', { maxSteps: error.reached, maxMs }) : undefined;
  }
}

export class Replay {
  total = 0;
  readonly notices: string[] = [];
  readonly files: Files = new Map();
  /** Both streams in the order written. */
  output: Uint8Array = new Uint8Array();
  readonly #parts: Part[] = [];

  /** Runs each program once, to count its steps. */
  static async open(takes: Take[], withWorker: WithWorker): Promise<Replay> {
    const replay = new Replay();
    for (const take of takes) if (!(await replay.#add(take, withWorker))) break;
    return replay;
  }

  /** All that is kept of each program's run. */
  get surveys(): readonly Survey[] {
    return this.#parts;
  }

  get failure(): number | undefined {
    const part = this.#parts.find(({ failure }) => failure !== null);
    return part && part.start + part.failure!;
  }

  marks(kind: MarkKind): number[] {
    return this.#parts.flatMap(({ marks, start }) => marks[kind].map((step) => start + step));
  }

  /** A `from` below 0 counts from the end. */
  async steps(from: number, count: number): Promise<ReplayStep[]> {
    const first = from < 0 ? Math.max(0, this.total + from) : from;
    const steps: ReplayStep[] = [];
    for (const { ask, start, total } of this.#parts) {
      const [own, end] = [Math.max(0, first - start), Math.min(total, first + count - start)];
      const found = own < end ? await ask('steps', { from: own, count: end - own }) : [];
      steps.push(...found.map((step) => ({ ...step, index: start + step.index })));
    }
    return steps;
  }

  async state(index: number): Promise<StepState> {
    const { ask, start, outputStart, leaks, total, isWhole } = this.#partAt(index);
    const state = await ask('state', { index: index - start, total: isWhole ? 0 : total });
    if (!state) throw new Error('The program went another way when it was run again.');
    const leaked = new Set(leaks);
    for (const block of state.memory.blocks) {
      block.step += start;
      if (block.state === 'live' && leaked.has(block.id)) block.state = 'leaked';
    }
    return { ...state, index, outputBytes: outputStart + state.outputBytes };
  }

  async search(search: Search): Promise<number | undefined> {
    for (const { ask, start, total } of search.isBackwards ? this.#parts.toReversed() : this.#parts) {
      const from = Math.max(-1, Math.min(total, search.from - start));
      if (search.isBackwards ? from <= 0 : from >= total - 1) continue;
      const found = await ask('search', { ...search, from, total });
      if (found !== null) return start + found;
    }
    return undefined;
  }

  async lastChange(watch: Watch): Promise<number | undefined> {
    const { ask, start } = this.#partAt(watch.index);
    const found = await ask('lastChange', { ...watch, index: watch.index - start });
    return found === null ? undefined : start + found;
  }

  /** The step that wrote this byte of `output`, or the last if there is no such byte. */
  async writerOf(byte: number): Promise<number> {
    const part =
      byte < this.output.length ? this.#parts.findLast(({ outputStart }) => outputStart <= byte) : undefined;
    const found = await part?.ask('writer', { byte: byte - part.outputStart });
    return Math.min(this.total - 1, part ? part.start + (found ?? part.total) : Infinity);
  }

  /** When a frame of one of the result's traces was running. */
  momentOf(trace: Line[], frame: Line): Promise<number | undefined> {
    const signature = signatureOf(trace.filter(({ file }) => this.files.has(file)));
    const ends = this.#parts.flatMap(({ moments, start }) =>
      moments.flatMap(([each, step]) => (each === signature ? start + step : [])),
    );
    return this.search({
      from: (ends[0] ?? this.total) + 1,
      isBackwards: true,
      maxDepth: -1,
      lines: [frame],
    });
  }

  #partAt(index: number): Part {
    return this.#parts.findLast(({ start, total }) => total > 0 && start <= index)!;
  }

  /** Returns whether all its steps are there. */
  async #add(take: Take, withWorker: WithWorker): Promise<boolean> {
    const sections = readSections(take.wasm);
    const { manifest, files } = readArtifact(sections);
    const refusal = manifest.memory.hasThreads
      ? NOTICES.threads
      : readStepTable(sections)
        ? undefined
        : NOTICES.noSteps;
    if (refusal && !this.notices.includes(refusal)) this.notices.push(refusal);
    if (refusal) return true;
    for (const [name, bytes] of files) this.files.set(name, bytes);
    const ask = askerOf(take, withWorker);
    const survey = await surveyOf(take, ask);
    if (survey) {
      this.#parts.push({ ...survey, ask, start: this.total, outputStart: this.output.length });
      this.total += survey.total;
      this.output = concatBytes([this.output, fromBase64(survey.output)]);
    }
    if (!survey?.isWhole) this.notices.push(NOTICES.cut(this.total));
    return survey?.isWhole === true;
  }
}
