import { setMaxListeners } from 'node:events';
import fs from 'node:fs/promises';
import os from 'node:os';
import { unlessAborted } from '../../common/async/abortable.ts';
import { withDeadline } from '../../common/async/deadline.ts';
import { isProject } from '../../common/schema/is-project.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { DEFAULT_RELEASE, findRelease, RELEASES } from '../../releases/table.ts';
import { fingerprintOf } from '../support/package.ts';
import { notServed } from '../support/refusal.ts';
import { openCacheFolder } from './toolchain/cache-folder.ts';
import { answer } from './answer.ts';
import { plainCompilation } from './compiler/compilation.ts';
import { policyFor, type Compiler } from './compiler/compiler.ts';
import { Deadline, type Budget } from './compiler/job-deadline.ts';
import type {
  AnswerOptions,
  Answers,
  CallOptions,
  Engine,
  EngineOptions,
  Question,
  Subject,
} from './engine.ts';
import { createExecutorPool } from './executor/executor-pool.ts';
import { obtainRelease } from '../install/install.ts';
import { ReleaseSlot } from './compiler/release-slot.ts';
import { createTaskPool } from './answers/task-pool.ts';
import { createBuilder } from './toolchain/builder.ts';
import { locateZig } from './toolchain/locate-zig.ts';
import { prepareLauncher } from './toolchain/prepare-launcher.ts';
import { createStore, pruneStore } from './toolchain/store.ts';
import { Priorities } from './toolchain/priorities.ts';
import { shareCores } from './compiler/cores.ts';

/** Builds the launcher and tests its confinement. Each release is prepared when it is first used. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const { onProgress = () => {}, releases = RELEASES.map(({ id }) => id) } = options;
  const { compileTimeoutMs = LIMITS.compileMs, buildTimeoutMs = Math.max(LIMITS.buildMs, compileTimeoutMs) } =
    options;
  const limits = { ...LIMITS, ...options.limits };
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const base = {
    ...(await openCacheFolder(options.cacheDir)),
    compileTimeoutMs,
    buildTimeoutMs,
    memoryBytes: options.compileMemoryBytes ?? LIMITS.compileMemoryBytes,
    startsAhead: !options.isOneShot,
    priorities: new Priorities(),
    signal: closing.signal,
  };
  const { cacheDir, toolchainDir, workDir } = base;

  // The launcher is written for the default release, which is therefore needed even where it is not served.
  await obtainRelease(DEFAULT_RELEASE, { ...options, ...base, onProgress });
  const zig = locateZig(DEFAULT_RELEASE, cacheDir);
  const store = createStore({ dir: toolchainDir, scratchDir: workDir, onBuild: (step) => onProgress(step) });
  const builder = createBuilder({ zig, store, launcher: undefined, signal: closing.signal });
  const { launcher, confinement } = await prepareLauncher(builder, policyFor(zig, base), base);
  await pruneStore(base);

  const tasks = createTaskPool(options.isOneShot);
  const executors = createExecutorPool({ ...options, launcher, confinement });
  const coresForJob = shareCores(options.concurrency ?? os.availableParallelism());
  const served = RELEASES.filter(({ id }) => releases.includes(id));
  const slots = new Map(
    served.map((release) => [release, new ReleaseSlot(release, { ...base, launcher }, options)]),
  );

  const inProgress = new Set<Promise<unknown>>();
  /** Ties a call to the engine's life: closing aborts it, and waits for it. */
  function tracked<Value>(
    { signal, priority }: CallOptions = {},
    work: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    const call = withDeadline(Infinity, [signal, closing.signal], async (either) => {
      either.throwIfAborted();
      return priority === 'background' ? work(either) : base.priorities.serve(() => work(either));
    });
    inProgress.add(call);
    return call.finally(() => inProgress.delete(call));
  }

  /** A caller that leaves does not stop the release's download, which the next one will want. */
  const onRelease = <Value>(
    name: string | undefined,
    call: CallOptions | undefined,
    work: (compiler: Compiler, signal: AbortSignal, waitFor: Budget['whenBuilt']) => Promise<Value>,
  ): Promise<Value> =>
    tracked(call, async (signal) => {
      const slot = slots.get(findRelease(name)!);
      if (!slot) throw notServed(name, releases);
      const waitFor: Budget['whenBuilt'] = (preparation) =>
        unlessAborted(call?.priority === 'optional' ? slot.unlessBuilding(preparation) : preparation, signal);
      return work(await waitFor(slot.open()), signal, waitFor);
    });

  const answering =
    <Kind extends Question>(kind: Kind) =>
    (subject: Subject, { packages, spentMs = 0, ...call }: AnswerOptions = {}): Promise<Answers[Kind]> =>
      onRelease(subject.zig, call, (compiler, signal, waitFor) => {
        const deadline = new Deadline(
          isProject(subject) ? buildTimeoutMs : compileTimeoutMs,
          spentMs,
          signal,
        );
        setMaxListeners(0, deadline.signal);
        const whenBuilt: Budget['whenBuilt'] = (preparation) => deadline.excluding(waitFor(preparation));
        const runTask = tasks.until(deadline.signal);
        const job = {
          compiler,
          deadline,
          whenBuilt,
          onCore: coresForJob(),
          runTask,
          executors,
          packages,
          limits,
        };
        return answer(job, kind, subject).finally(() => deadline.end());
      });

  return {
    fingerprint: fingerprintOf('compiles'),
    confinement,
    releases: () => [...slots.values()].map(({ state }) => state),
    open: (id, call) => onRelease(id, call, async () => {}),
    compile: answering('compile'),
    check: answering('check'),
    inspect: answering('inspect'),
    assembly: answering('assembly'),
    format: answering('format'),
    library: ({ zig: id, part, name }, call) =>
      onRelease(id, call, ({ toolchain }, signal) =>
        tasks.until(signal)(['readLibrary', toolchain.zig.libDir, part, name]),
      ),
    execute: (wasm, input, call) =>
      tracked(call, (signal) => executors.execute(wasm, input, { ...call, signal })),
    prepareExecutor: executors.prepare,
    prepare: (id, kinds) =>
      onRelease(id, { priority: 'background' }, async (compiler, signal) => {
        for (const kind of kinds) {
          await base.priorities.whenIdle(signal);
          signal.throwIfAborted();
          await compiler.prepare(plainCompilation(new Map(), kind));
        }
      }),
    async close() {
      closing.abort(new Error('The engine was closed.'));
      await Promise.allSettled(inProgress);
      await Promise.all([...slots.values(), tasks, executors].map((part) => part.close()));
      await fs.rm(workDir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
