// Passes that look for one step, or list a few.
import { MIB } from '../../../common/schema/limits.ts';
import type { ReplayStep } from '../../../common/schema/replay.ts';
import type { StepPlace } from '../../artifact/step-table.ts';
import { sizeOf, StackReader } from '../values/read/read-stack.ts';
import { PointerFinder } from './follow-pointers.ts';
import { stop, type Pass } from './pass.ts';
import { Paused } from './paused.ts';
import type { Line, Search, Watch } from './protocol.ts';

const MAX_PARTS = 300;
/** In characters. After the first, variables have no trees, and after the second, steps have no variables. */
const LIST_SIZE = { trees: 2 * MIB, lines: 8 * MIB };
const WATCHED_BYTES = 4096;

export async function listSteps(pass: Pass, from: number, count: number): Promise<ReplayStep[]> {
  const { tracker } = pass;
  const stacks = new StackReader(pass.subject.values);
  const steps: ReplayStep[] = [];
  let size = 0;
  tracker.wakeAt = from;
  tracker.onStep = (call) => {
    const paused = new Paused(pass, stacks);
    const cells = size < LIST_SIZE.lines ? paused.cellsOf(call) : [];
    const variables = paused.describe(cells, size < LIST_SIZE.trees ? MAX_PARTS : 0);
    for (const variable of variables) size += sizeOf(variable);
    const { file, line, function: name } = call.place;
    steps.push({ index: tracker.index, file, line, function: name, depth: tracker.depth, variables });
    if (steps.length >= count) stop();
  };
  await pass.run();
  return steps;
}

/** The statements that start on a line, or else the shortest that goes on to it. */
function placesOn(places: StepPlace[], { file, line }: Line): StepPlace[] {
  const around = places.filter(
    (place) => place.file === file && place.line <= line && line <= place.lastLine,
  );
  const latest = Math.max(...around.map((place) => place.line));
  return around.filter((place) => place.line === latest);
}

export async function search(
  pass: Pass,
  { from, isBackwards, maxDepth, lines }: Search,
  total: number,
): Promise<number | null> {
  const { tracker } = pass;
  const wanted = new Set(lines.flatMap((line) => placesOn(pass.subject.steps.places, line)));
  let found: number | null = null;
  tracker.wakeAt = isBackwards ? 0 : from + 1;
  tracker.onStep = ({ place }) => {
    if (tracker.depth <= maxDepth || (wanted.size > 0 && wanted.has(place))) {
      found = tracker.index;
      if (!isBackwards) stop();
    }
    if (tracker.index === (isBackwards ? from : total) - 1) stop();
  };
  await pass.run();
  return found;
}

export async function findWriter(pass: Pass, byte: number): Promise<number | null> {
  let found: number | null = null;
  pass.tracker.wakeAt = Infinity;
  pass.onOutput = () => {
    if (pass.outputBytes <= byte) return;
    found ??= Math.max(0, pass.tracker.index);
    stop();
  };
  await pass.run();
  return found;
}

/** The first pass finds the variable's bytes and those that it points to, and the second watches them. */
export async function findLastChange(
  newPass: () => Pass,
  { index, name, depth }: Watch,
): Promise<number | null> {
  const first = newPass();
  const addresses: number[] = [];
  let since = 0;
  first.tracker.wakeAt = index;
  first.tracker.onStep = () => {
    const paused = new Paused(first);
    const call = first.tracker.calls[depth ?? -1];
    const cell = (call ? paused.cellsOf(call) : paused.globals()).find(([each]) => each === name)?.[1];
    if (!cell) stop();
    since = call?.firstStep ?? 0;
    const ranges = [{ address: cell.at / 8, size: paused.reader.typeOf(cell).size }];
    for (const { address, size } of [...ranges, ...new PointerFinder(paused).targetsIn(cell, '')])
      for (let at = address; at < address + size && addresses.length < WATCHED_BYTES; at++)
        addresses.push(at);
    stop();
  };
  await first.run();
  if (addresses.length === 0) return null;

  const second = newPass();
  const { tracker } = second;
  const seen = new Uint8Array(addresses.length);
  // A parameter was last changed by the call.
  let found = depth === undefined ? null : Math.max(0, since - 1);
  let [wasVisible, lastOwnStep] = [true, since];
  const { views } = second.subject.values;
  const isInView = (view: number): boolean =>
    view > 0 && (views.name[view - 1] === name || isInView(view - views.parent[view - 1]!));
  tracker.wakeAt = since;
  tracker.onStep = (call) => {
    const { words } = tracker.guest();
    let hasChanged = false;
    for (let at = 0; at < addresses.length; at++) {
      const byte = (words[addresses[at]! >>> 2]! >>> (8 * (addresses[at]! & 3))) & 0xff;
      hasChanged ||= byte !== seen[at];
      seen[at] = byte;
    }
    if (hasChanged && tracker.index > since) found = tracker.index - 1;
    if (tracker.depth === depth) {
      // A declaration counts even if it stores what was already there, or its value comes from a call.
      const isVisible = isInView(call.hook.view);
      if (isVisible && !wasVisible) found = lastOwnStep;
      [wasVisible, lastOwnStep] = [isVisible, tracker.index];
    }
    if (tracker.index >= index) stop();
  };
  await second.run();
  return found;
}
