import type { Diagnostic, Signature } from '../../../common/schema/diagnostic.ts';
import type { Project } from '../../../common/schema/project.ts';
import type { CheckReply } from '../../../common/schema/replies.ts';
import { sleep } from '../../../common/async/abortable.ts';
import type { Connection } from '../../execution/connection.ts';
import { messageOf } from '../../wording.ts';
import type { PenProgram, PenVariant } from '../pen.ts';

export interface Analysis {
  /** `ready` means that the artifact is here, so that Run needs no request. */
  state: 'checking' | 'compiling' | 'ready' | 'errors' | 'failed';
  diagnostics: readonly Diagnostic[];
  /** Kept from the last version that compiled, so that their labels do not come and go with each typo. */
  signatures?: readonly Signature[];
  /** Why the state is `failed`, or why there are no signatures. */
  failure?: string;
  /** Why the server takes long, as when it downloads a release. */
  delay?: string;
  /** The exact release of the last reply. With `auto`, that is the server's choice. */
  zig?: string;
  /** For errors: a release on which the program does compile. */
  suggestedZig?: string;
  /** What build.zig declared when it last ran. */
  project?: Project;
}

interface Tracked {
  program: PenProgram;
  controller: AbortController;
  analysis: Analysis;
}

const TYPING_PAUSE_MS = 400;
/** Signatures matter least, so they wait until the typing has surely stopped. */
const SIGNATURE_PAUSE_MS = 600;
const UNKNOWN: Analysis = { state: 'checking', diagnostics: [] };

/** After each edit: check, compile ahead, then inspect. The next edit cancels whatever is left. */
export class Analyses {
  readonly #tracked = new Map<number, Tracked>();
  readonly #connection: Connection;
  readonly #onChange: () => void;

  constructor(connection: Connection, onChange: () => void) {
    this.#connection = connection;
    this.#onChange = onChange;
  }

  of(key: number): Analysis {
    return this.#tracked.get(key)?.analysis ?? UNKNOWN;
  }

  follow(variants: readonly PenVariant[]): void {
    for (const [key, { controller }] of this.#tracked) {
      if (variants.some((variant) => variant.key === key)) continue;
      controller.abort();
      this.#tracked.delete(key);
    }
    for (const { key, program } of variants) {
      const known = this.#tracked.get(key);
      if (known?.program !== program) void this.#analyse(key, program, Boolean(known));
    }
  }

  retryFailed(): void {
    for (const [key, { program, analysis }] of this.#tracked) {
      if (analysis.failure) void this.#analyse(key, program, false);
    }
  }

  async #analyse(key: number, program: PenProgram, typed: boolean): Promise<void> {
    this.#tracked.get(key)?.controller.abort();
    const tracked = { program, controller: new AbortController(), analysis: this.of(key) };
    this.#tracked.set(key, tracked);
    const { signal } = tracked.controller;
    const { client, compile, explainWait } = this.#connection;
    const report = (change: Partial<Analysis>): void => {
      if (signal.aborted) return;
      tracked.analysis = { ...tracked.analysis, ...change };
      this.#onChange();
    };
    const explained = <Reply>(work: Promise<Reply>): Promise<Reply> =>
      explainWait(work, program, (delay) => report({ delay }));
    const refuse = ({ diagnostics, zig, suggestedZig, project }: Omit<CheckReply, 'ok'>): void =>
      report({ state: 'errors', diagnostics, zig, suggestedZig, ...(project && { project }) });

    try {
      report({ state: 'checking', failure: undefined, delay: undefined, suggestedZig: undefined });
      if (!program.build) report({ project: undefined });
      // What was just opened is likely to compile, and to be in the server's cache: it needs no check.
      if (typed) {
        await sleep(TYPING_PAUSE_MS, signal);
        const checked = await explained(client.check(program, { signal }));
        if (!checked.ok) return refuse(checked);
      }
      report({ state: 'compiling', diagnostics: [], delay: undefined });
      const build = await explained(compile(program, { signal }));
      if (!build.wasm) return refuse(build);
      report({ state: 'ready', zig: build.zig, project: build.project });

      if (typed) await sleep(SIGNATURE_PAUSE_MS, signal);
      const inspected = await client.inspect(program, { signal });
      report({ signatures: inspected.functions, failure: inspected.diagnostics[0]?.message });
    } catch (error) {
      const state = tracked.analysis.state === 'ready' ? 'ready' : 'failed';
      report({ state, failure: messageOf(error), diagnostics: [], signatures: undefined });
    }
  }
}
