import { formatBytes } from '../../common/schema/limits.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { Artifact } from '../../common/schema/replies.ts';
import type { Result } from '../../common/schema/result.ts';
import { sha256 } from '../support/content-hash.ts';
import type { Checked, Engine, ExecuteOptions, Formatted, Inspected } from '../engine/engine.ts';
import { refusal } from '../support/refusal.ts';
import type { BlobCache } from '../backends/backend.ts';

/** Jobs and their outcomes are plain JSON, so that they can cross to another machine. */
interface Payloads {
  compile: Program;
  check: Program;
  inspect: Program;
  format: string;
  execute: { artifactId: string; input: Input };
}

export interface Outcomes {
  compile: Checked & { artifact: Omit<Artifact, 'url'> | null };
  check: Checked;
  inspect: Inspected;
  format: Formatted;
  /** Null when the artifact has left the cache. */
  execute: Result | null;
}

export type JobKind = keyof Payloads;

export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  payload: Payloads[Kind];
}

export type Perform = <Kind extends JobKind>(
  job: Job<Kind>,
  options: ExecuteOptions,
) => Promise<Outcomes[Kind]>;

type Handlers = {
  [Kind in JobKind]: (payload: Payloads[Kind], options: ExecuteOptions) => Promise<Outcomes[Kind]>;
};

/** Does jobs on this machine's engine. */
export function createPerformer({ engine, artifacts }: { engine: Engine; artifacts: BlobCache }): Perform {
  const handlers: Handlers = {
    async compile(program, options) {
      const { wasm, ...verdict } = await engine.compile(program, options);
      if (!wasm) return { ...verdict, artifact: null };
      const id = sha256(wasm);
      await artifacts.set(id, wasm);
      if (!(await artifacts.has(id))) {
        throw refusal(
          507,
          `The artifact, of ${formatBytes(wasm.length)}, does not fit in this server's cache.`,
        );
      }
      return { ...verdict, artifact: { id, bytes: wasm.length } };
    },
    check: (program, options) => engine.check(program, options),
    inspect: (program, options) => engine.inspect(program, options),
    format: (source, options) => engine.format(source, options),
    async execute({ artifactId, input }, options) {
      const wasm = await artifacts.get(artifactId);
      return wasm ? engine.execute(wasm, input, options) : null;
    },
  };
  return ({ kind, payload }, options) => handlers[kind](payload, options);
}
