// The first pass of a replay, which counts the steps and notes where things happen.
import { toBase64 } from '../../../common/text/bytes.ts';
import type { RunEvent } from '../events.ts';
import { Writer } from '../../wasm/writer.ts';
import { stop, type Pass } from './pass.ts';
import { signatureOf, type Line, type MarkKind, type Questions, type Survey } from './protocol.ts';

const MAX_MARKS = 200;
const MAX_MOMENTS = 2000;
const MAX_LEAKS = 10_000;
/** Progress is told at each of the first steps, and then each time that their count has grown by this share. */
const PROGRESS_SHARE = 1 / 64;

/** Keeps the first step in each stretch of the run, and makes the stretches longer as needed. */
class Marks {
  steps: number[] = [];
  #spacing = 1;

  add(step: number): void {
    if (step < (this.steps.at(-1) ?? -Infinity) + this.#spacing) return;
    if (this.steps.push(step) <= MAX_MARKS) return;
    this.#spacing *= 2;
    for (const each of this.steps.splice(0)) this.add(each);
  }
}

export async function survey(
  pass: Pass,
  { maxSteps, maxMs }: Questions['survey'][0],
  onProgress: (reached: number) => void,
): Promise<Survey> {
  const { tracker } = pass;
  const { sites, artifact } = pass.subject;
  const marks: Record<MarkKind, Marks> = {
    output: new Marks(),
    handled: new Marks(),
    error: new Marks(),
    panic: new Marks(),
  };
  const moments = new Map<string, number>();
  const output = new Writer();
  const leaks = new Set<number>();
  let [failure, firstHandled, leakStep]: (number | undefined)[] = [];
  const now = (): number => Math.max(0, tracker.index);

  const endsAt = performance.now() + maxMs;
  tracker.onStep = () => {
    const count = tracker.index + 1;
    if (count >= maxSteps || performance.now() > endsAt) stop();
    onProgress(count);
    tracker.wakeAt = Math.min(maxSteps - 1, count + Math.floor(count * PROGRESS_SHARE));
  };
  tracker.onRaise = ({ step }) => marks.error.add(step);
  pass.onHandled = () => {
    // The handler's own statement began before the call that failed.
    const slot = tracker.guest().global('shadowTop');
    const step = tracker.calls.findLast((call) => call.slot < slot)?.step ?? now();
    marks.handled.add(now());
    firstHandled ??= tracker.errors.at(-1)?.step ?? step;
  };
  pass.onOutput = (bytes) => {
    output.bytes(bytes);
    marks.output.add(now());
  };
  pass.onLeak = (address) => {
    const block = tracker.ledger.live.get(address);
    leakStep = block?.step;
    if (block) leaks.add(block.id);
  };

  function note(addresses: number[], step = now(), last: Line[] = []): void {
    const frames = addresses
      .flatMap((address) => sites.frame(address) ?? [])
      .filter((frame) => sites.isUsers(frame));
    const signature = signatureOf([...frames, ...last]);
    if (moments.size < MAX_MOMENTS && !moments.has(signature)) moments.set(signature, step);
  }
  function crashed(stack: number[]): void {
    note(stack);
    marks.panic.add(now());
    failure ??= now();
  }
  pass.onEvent = (event: RunEvent) => {
    if (event.type === 'error' || (event.type === 'panic' && event.trace.length > 0)) {
      note(event.trace);
      failure ??= tracker.errors.at(-1)?.step ?? now();
    }
    if (event.type === 'panic') crashed(event.stack);
    else if (event.type === 'leak') note(event.stack, leakStep);
    else if (event.type === 'handled')
      note(event.path, now(), artifact.manifest.handlers?.slice(event.handler, event.handler + 1));
  };

  const ending = await pass.run();
  if (ending && ending.status !== 'exited') crashed(ending.stack);
  // What lies below the page table is on the stack or in a global, and so is a fixed buffer's.
  const isOnHeap = (address: number): boolean => address >= artifact.manifest.memory.pageTable;
  for (const { id, address } of ending?.status === 'exited' ? tracker.ledger.live.values() : [])
    if (isOnHeap(address)) leaks.add(id);
  const total = tracker.index + 1;
  const stepsOf = (kind: MarkKind): number[] => (total > 0 ? marks[kind].steps : []);
  return {
    total,
    isWhole: ending !== undefined,
    marks: {
      output: stepsOf('output'),
      handled: stepsOf('handled'),
      error: stepsOf('error'),
      panic: stepsOf('panic'),
    },
    moments: [...moments],
    failure: total > 0 ? (failure ?? firstHandled ?? null) : null,
    output: toBase64(output.finish()),
    leaks: [...leaks].slice(0, MAX_LEAKS),
  };
}
