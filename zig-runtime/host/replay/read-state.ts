// All that is shown of one step. The pass goes a little beyond it, to learn how the running statement ends.
import type { Variable } from '../../../common/schema/result.ts';
import type { StepPlace } from '../../artifact/step-table.ts';
import { readMemoryGraph } from './memory-graph.ts';
import { stop, type Pass } from './pass.ts';
import type { NamedCell } from '../values/read/read-stack.ts';
import { Paused } from './paused.ts';
import type { PendingDefer, ReplayFrame, Scope, StepState } from './protocol.ts';
import type { Call, RisingError } from './tracker.ts';

const MAX_FRAMES = 100;
const FRAMES_WITH_TREES = 10;
const MAX_PARTS = 300;
const STEPS_AHEAD = 50_000;

interface Variables {
  byCall: Map<Call, Variable[]>;
  globals: Variable[];
}

const shownCalls = ({ tracker }: Pass): Call[] => tracker.calls.slice(-MAX_FRAMES).reverse();

function readVariables(pass: Pass, paused: Paused): Variables {
  const read = (call: Call, index: number): [Call, Variable[]] => [
    call,
    paused.describe(paused.cellsOf(call), index < FRAMES_WITH_TREES ? MAX_PARTS : 0),
  ];
  return {
    byCall: new Map(shownCalls(pass).map(read)),
    globals: paused.describe(paused.globals(), MAX_PARTS),
  };
}

function scopeOf(variables: Variable[], before: Variable[] | undefined): Scope {
  const differs = (now: Variable): boolean => {
    const old = before!.find(({ name }) => name === now.name);
    const inTrees =
      old?.children && now.children && JSON.stringify(old.children) !== JSON.stringify(now.children);
    return old?.value !== now.value || Boolean(inTrees);
  };
  return { variables, changed: before ? variables.filter(differs).map(({ name }) => name) : [] };
}

/** `call` is as it was at the step, but for whether its statement fails, which may be known only later. */
function defersOf(places: StepPlace[], { place, exit, isFailing }: Call, isLeaving: boolean): PendingDefer[] {
  const running = place.deferredBy;
  const own = running === undefined ? [] : [...places[running]!.pending, running];
  // Both lists start alike, and the longer has all that the shorter has, unless a block ended between them.
  const all = own.every((each) => exit.pending.includes(each)) ? exit.pending : own;
  const at = running === undefined ? Infinity : all.indexOf(running);
  return all
    .map((index, order): PendingDefer => {
      const { line, kind } = places[index]! as StepPlace & Pick<PendingDefer, 'kind'>;
      const runs = kind === 'defer' || isFailing;
      if (order === at) return { line, kind, state: 'running' };
      if (order > at) return { line, kind, state: runs ? 'ran' : 'skipped' };
      return { line, kind, state: !isLeaving ? 'pending' : runs ? 'will run' : 'skipped' };
    })
    .reverse();
}

/** `total` is given for a run that was cut short, whose last step may never end. */
export async function readState(pass: Pass, index: number, total: number): Promise<StepState | null> {
  const { tracker, subject } = pass;
  let before: Variables | undefined;
  let state: StepState | undefined;
  let calls: Call[] = [];
  let rising: RisingError | undefined;
  /** Of the innermost frame's statement, once it has ended. */
  let outcome: 'failed' | 'returned' | 'went on' | undefined;
  let depth = 0;

  function capture(): void {
    const paused = new Paused(pass);
    const now = readVariables(pass, paused);
    calls = shownCalls(pass).map((call) => ({ ...call }));
    depth = tracker.depth;
    rising = tracker.errors.at(-1);
    if (rising) rising.isWatched = true;
    const frames = shownCalls(pass).map((call, above): ReplayFrame => {
      const { file, line, function: name } = call.place;
      const scope = scopeOf(now.byCall.get(call)!, before?.byCall.get(call));
      return { file, line, function: name, depth: depth - above, ...scope, defers: [] };
    });
    const named = (call: Call, above: number): NamedCell[] =>
      paused
        .cellsOf(call)
        .map(([name, cell]) => [above > 0 ? `${name} (${call.place.function})` : name, cell]);
    state = {
      index,
      frames,
      globals: scopeOf(now.globals, before?.globals),
      outputBytes: pass.outputBytes,
      error: null,
      memory: readMemoryGraph(paused, tracker.ledger, [
        ...shownCalls(pass).flatMap(named),
        ...paused.globals(),
      ]),
    };
  }

  tracker.wakeAt = index - 1;
  tracker.onRaise = () => {
    if (!state || tracker.depth !== depth || outcome) return;
    outcome = 'failed';
    // An error that the statement itself makes is on its way from this step on.
    const raised = tracker.errors.at(-1)!;
    if (!rising && raised.step === index && calls[0]!.place.kind === 'return')
      (rising = raised).isWatched = true;
  };
  tracker.onStep = ({ place }) => {
    if (tracker.index < index) return void (before = readVariables(pass, new Paused(pass)));
    if (tracker.index === index) capture();
    if (tracker.index === total - 1) stop();
    if (tracker.index === index) return;
    if (tracker.depth < depth) outcome ??= 'returned';
    else if (tracker.depth === depth && place.deferredBy === undefined) outcome ??= 'went on';
    const isNamed = !rising || rising.name !== undefined || !tracker.errors.includes(rising);
    if ((outcome && isNamed) || tracker.index > index + STEPS_AHEAD) stop();
  };
  if ((await pass.run())?.status === 'exited') outcome ??= 'returned';
  if (!state) return null;

  calls.forEach((call, above) => {
    const own = above === 0 ? outcome : undefined;
    const isFailing = call.isFailing || own === 'failed';
    const isReturning = call.exit.kind === 'return' && (above === 0 || call.place.deferredBy !== undefined);
    const isLeaving = isFailing || isReturning || own === 'returned';
    state!.frames[above]!.defers = defersOf(subject.steps.places, { ...call, isFailing }, isLeaving);
  });
  if (rising) state.error = { name: rising.name ?? null, file: rising.place.file, line: rising.place.line };
  return state;
}
