// One run of a program for a replay's sake.
import { CallSites } from '../../artifact/call-sites.ts';
import { unpackData } from '../../artifact/packed-data.ts';
import type { Ending, RunEvent } from '../events.ts';
import type { Guest } from '../guest.ts';
import type { Imports } from '../instantiate.ts';
import { JournalWriter } from '../journal.ts';
import { loadArtifact, type LoadedArtifact } from '../load-artifact.ts';
import { readStepTable, type StepTable } from '../../artifact/step-table.ts';
import type { Surroundings } from '../values/recording.ts';
import { SecondRunOver } from '../values/value-recorder.ts';
import type { ValueTable } from '../../artifact/value-table.ts';
import { readSections } from '../../wasm/sections.ts';
import { instrument } from './instrument.ts';
import { playTape, type Tape } from './tape.ts';
import { Tracker } from './tracker.ts';

/** What the host does differently in a replay. */
export interface Rerun {
  artifact: LoadedArtifact;
  module: WebAssembly.Module;
  surroundings(real: Surroundings): Surroundings;
  /** May replace imports. */
  observe(imports: Imports, guest: () => Guest): void;
}

export type Prepare = (journal: JournalWriter, rerun: Rerun) => Promise<() => Ending | Promise<Ending>>;

/** An artifact with its hooks in place. */
export interface Subject extends Pick<Rerun, 'artifact' | 'module'> {
  steps: StepTable;
  values: ValueTable;
  sites: CallSites;
}

export async function loadSubject(wasm: Uint8Array): Promise<Subject> {
  const sections = await unpackData(readSections(wasm));
  const steps = readStepTable(sections)!;
  const artifact = loadArtifact(sections, (manifest) => instrument(sections, manifest, steps));
  return {
    // The traces of a replay need no values.
    artifact: { ...artifact, valueTable: undefined },
    module: await WebAssembly.compile(artifact.capped!.wasm),
    steps,
    values: artifact.valueTable!,
    sites: new CallSites(artifact.manifest.sites, artifact.files),
  };
}

/** Ends a pass that has what it came for. */
export function stop(): never {
  throw new SecondRunOver();
}

export class Pass extends JournalWriter {
  readonly subject: Subject;
  readonly tracker: Tracker;
  onEvent: (event: RunEvent) => void = () => {};
  onHandled: () => void = () => {};
  onOutput: (bytes: Uint8Array) => void = () => {};
  /** With the block's address, just before the event. */
  onLeak: (address: number) => void = () => {};
  readonly #tape: Tape;
  readonly #prepare: Prepare;
  #guest!: () => Guest;

  constructor(subject: Subject, tape: Tape, prepare: Prepare) {
    super();
    this.subject = subject;
    this.tracker = new Tracker(subject.steps, subject.sites, () => this.#guest());
    this.#tape = tape;
    this.#prepare = prepare;
  }

  /** Undefined if it was stopped, or came to the end of its tape. */
  async run(): Promise<Ending | undefined> {
    const { artifact, module } = this.subject;
    const run = await this.#prepare(this, {
      artifact,
      module,
      surroundings: (real) => playTape(real, this.#tape),
      observe: ({ zigpen }, guest) => {
        this.#guest = guest;
        zigpen.stopped = this.tracker.report;
        // The flow reports only the first error that takes each path.
        this.#before(zigpen, 'error_handled', (_site, name, length) => this.#name(name!, length!, true));
        this.#before(zigpen, 'error_returned', (name, length) => this.#name(name!, length!, false));
        this.#before(zigpen, 'null_handled', () => this.onHandled());
        this.#before(zigpen, 'leaked', (_trace, _length, address) => this.onLeak(address! >>> 0));
      },
    });
    try {
      return await run();
    } catch (error) {
      if (error instanceof SecondRunOver) return undefined;
      throw error;
    }
  }

  override event(event: RunEvent): void {
    const rising = this.tracker.errors.at(-1);
    if (event.type === 'panic' && rising) rising.name ??= /unwrap error: (.*)/.exec(event.message)?.[1];
    this.onEvent(event);
  }

  flush(): void {}

  protected append(_stream: string, bytes: Uint8Array): void {
    this.onOutput(bytes);
  }

  #before(imports: WebAssembly.ModuleImports, name: string, note: (...args: number[]) => void): void {
    const original = imports[name] as (...args: number[]) => void;
    imports[name] = (...args: number[]) => (note(...args), original(...args));
  }

  /** A return does not say which error it returns, so an error is named only where it ends up. */
  #name(pointer: number, length: number, isHandled: boolean): void {
    if (isHandled) this.onHandled();
    const { errors, calls } = this.tracker;
    const rising = errors.at(-1);
    // Deferred code may handle an error of the library's, while its frame's own waits.
    const isWaiting =
      rising && isHandled && (calls[rising.depth]?.slot ?? Infinity) < this.#guest().global('shadowTop');
    if (rising?.isWatched && !isWaiting) rising.name ??= this.#guest().text(pointer, length);
  }
}
