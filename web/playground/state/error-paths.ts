import { followFailure } from '../../../common/failures/follow-failure.ts';
import type { Failure } from '../../../common/schema/failure.ts';
import { compileErrorResult } from '../../../common/schema/build-result.ts';
import type { InjectReply, Point } from '../../../common/schema/inject.ts';
import { programFor } from '../../../common/schema/is-project.ts';
import { withoutReport } from '../../../common/schema/printed.ts';
import type { Result } from '../../../common/schema/result.ts';
import { withValuesByDefault } from '../../../common/schema/values.ts';
import { searchFailures, searchProgram } from '../../../zig-runtime/failures/search.ts';
import { needsServer, type Connection } from '../../execution/connection.ts';
import { runInWorker } from '../../execution/executors.ts';
import { stripAnsi } from '../../results/ansi.ts';
import { outcomeOf, type Outcome } from '../../results/outcome.ts';
import { messageOf } from '../../wording.ts';
import type { PenInput, PenProgram, PenVariant } from '../pen.ts';

const MAX_POINTS = 2000;
const MAX_EXCERPT = 160;

/** What a design's user sees of one run. A whole result may take megabytes. */
export interface Seen {
  point: Point;
  ending: Outcome;
  printed: string;
}

function seenIn(point: Point, result: Result): Seen {
  const text = stripAnsi(result.stdout + withoutReport(result.stderr, result)).trimEnd();
  // A copy, since a slice keeps the whole of its string alive.
  const excerpt = [...text.slice(-MAX_EXCERPT)].join('');
  return { point, ending: outcomeOf(result), printed: text.length > MAX_EXCERPT ? `…${excerpt}` : excerpt };
}

/** A failure is a line and a column, so it must move with its code. `lost` is one whose place is gone. */
export function withFailuresMoved(
  before: PenVariant[],
  after = before,
): { variants: PenVariant[]; lost: Failure | undefined } {
  let lost: Failure | undefined;
  const variants = after.map((variant) => {
    const { fail, files } = variant.program;
    const old = before.find(({ key }) => key === variant.key)?.program;
    if (!fail || fail !== old?.fail || files === old.files) return variant;
    const moved = followFailure(fail, old.files, files);
    if (!moved) lost = fail;
    return { ...variant, program: { ...variant.program, fail: moved } };
  });
  return { variants: variants.every((each, index) => each === after[index]) ? after : variants, lost };
}

export interface Search {
  program: PenProgram;
  input: PenInput;
  phase: 'running' | 'stopped' | 'done';
  /** As far as it has come. */
  reply?: InjectReply;
  /** The runs of each place's first occurrence, if there are variants to compare on them. */
  seen: Seen[] | undefined;
  failure?: string;
}

const withoutFail = ({ fail, ...program }: PenProgram): PenProgram => program;

/** Making one thing fail, or asking for coverage, leaves the code as it was searched. */
const isSameCode = (a: PenProgram, b: PenProgram): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof PenProgram)[]).every(
    (field) => field === 'fail' || field === 'coverage' || a[field] === b[field],
  );

/** Each variant's search for failures. */
export class ErrorPaths {
  readonly #searches = new Map<number, Search>();
  readonly #connection: Connection;
  readonly #onChange: () => void;
  #abort = new AbortController();

  constructor(connection: Connection, onChange: () => void) {
    this.#connection = connection;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return [...this.#searches.values()].some(({ phase }) => phase === 'running');
  }

  of({ key, program }: PenVariant, input: PenInput): (Search & { stale: boolean }) | undefined {
    const search = this.#searches.get(key);
    if (search?.input.key !== input.key) return undefined;
    return { ...search, stale: search.input.input !== input.input || !isSameCode(search.program, program) };
  }

  async start(variants: readonly PenVariant[], input: PenInput): Promise<void> {
    this.clear();
    const { signal } = (this.#abort = new AbortController());
    await Promise.all(
      variants.map(async ({ key, program }) => {
        const search: Search = {
          program,
          input,
          phase: 'running',
          seen: variants.length > 1 ? [] : undefined,
        };
        const report = (change: Partial<Search>): void => {
          if (!signal.aborted) Object.assign(search, change);
          this.#onChange();
        };
        this.#searches.set(key, search);
        report({});
        await this.#search(search, signal, (reply) => report({ reply })).then(
          (reply) => report({ reply, phase: 'done' }),
          (error: unknown) => report({ phase: 'stopped', failure: messageOf(error) }),
        );
      }),
    );
  }

  stop(): void {
    for (const search of this.#searches.values()) if (search.phase === 'running') search.phase = 'stopped';
    this.#abort.abort();
    this.#onChange();
  }

  clear(): void {
    this.stop();
    this.#searches.clear();
  }

  async #search(
    { program, input: { input }, seen }: Search,
    signal: AbortSignal,
    onProgress: (reply: InjectReply) => void,
  ): Promise<InjectReply> {
    const { client, compile } = this.#connection;
    const request = { ...withoutFail(program), ...input };
    const { wasm, ...compiled } = await compile(programFor(searchProgram(request), input), { signal });
    if (wasm && needsServer(wasm)) return client.inject(withValuesByDefault(request), { signal });
    return searchFailures({
      request,
      run: async (input) => (wasm ? runInWorker({ wasm, input, signal }) : compileErrorResult(compiled)),
      maxPoints: MAX_POINTS,
      onProgress,
      ...(seen && {
        onPoint: (point, result) => void (point.occurrence === 1 && seen.push(seenIn(point, result))),
      }),
    });
  }
}
