// Follows one run through its hooks: the count of steps, the user's frames, and the errors on their way up.
import type { CallSites } from '../../artifact/call-sites.ts';
import type { Guest } from '../guest.ts';
import { HookKind, type Hook, type StepPlace, type StepTable } from '../../artifact/step-table.ts';
import { FrameRecord, recordOffset, valuesAt } from '../../artifact/value-layout.ts';
import { Report } from './instrument.ts';
import { Ledger, type Origin } from './ledger.ts';

// These are read at every step, and an import may be a getter.
const { firstHook: FIRST_HOOK } = Report;
const { raise: RAISE } = HookKind;
const { slot: OWNER_WORD, function: FUNCTION_WORD } = FrameRecord;

/** A call of one of the user's functions, which may be inlined. */
export interface Call {
  slot: number;
  function: number;
  inlineDepth: number;
  /** The first word of its frame's record, once that is known. */
  record: number;
  firstStep: number;
  /** Its latest step. */
  step: number;
  hook: Hook;
  place: StepPlace;
  /** The latest statement that is not deferred, which is the one that it leaves by. */
  exit: StepPlace;
  /** That statement is returning an error. */
  isFailing: boolean;
}

export interface RisingError extends Origin {
  /** Of the call that is returning it. */
  depth: number;
  /** Its name is wanted. */
  isWatched?: boolean;
  name?: string | undefined;
}

export class Tracker {
  /** Of the latest step. */
  index = -1;
  /** Outermost first. Those that have returned are dropped at the next step. */
  readonly calls: Call[] = [];
  /** A deferred call may return an error while another waits. */
  readonly errors: RisingError[] = [];
  readonly ledger = new Ledger(() => this.#running());
  /** `onStep` is called from this step on. */
  wakeAt = 0;
  onStep: (call: Call) => void = () => {};
  onRaise: (call: Call) => void = () => {};
  readonly guest: () => Guest;
  readonly #table: StepTable;
  readonly #sites: CallSites;
  /** Growing the memory empties it. */
  #words: Uint32Array = new Uint32Array();

  constructor(table: StepTable, sites: CallSites, guest: () => Guest) {
    this.#table = table;
    this.#sites = sites;
    this.guest = guest;
  }

  get depth(): number {
    return this.calls.length - 1;
  }

  /** In place of the import `stopped`. It runs at every step. */
  readonly report = (what: number, slot: number): void => {
    if (what > FIRST_HOOK) return what < 0 ? this.ledger.report(what, slot >>> 0) : undefined;
    const { calls, errors } = this;
    const hook = this.#table.hooks[FIRST_HOOK - what]!;
    const place = this.#table.places[hook.place]!;
    let call = calls.length > 0 ? calls[calls.length - 1] : undefined;
    if (
      !call ||
      call.slot !== slot ||
      call.function !== hook.function ||
      call.inlineDepth !== hook.inlineDepth
    )
      call = this.#moveTo(slot, hook, place);
    if (hook.kind === RAISE) return this.#raise(call, place);

    const isDeferred = place.deferredBy !== undefined;
    call.step = ++this.index;
    call.hook = hook;
    call.place = place;
    if (!isDeferred) {
      call.exit = place;
      call.isFailing = false;
    }
    while (errors.length > 0 && errors[errors.length - 1]!.depth >= calls.length - (isDeferred ? 0 : 1))
      errors.pop();
    if (this.index >= this.wakeAt) this.onStep(call);
  };

  #raise(call: Call, place: StepPlace): void {
    const { errors, depth } = this;
    call.isFailing = true;
    if (errors.at(-1)?.depth === depth) errors.pop();
    const passing = errors.at(-1);
    if (passing && passing.depth > depth) passing.depth = depth;
    else errors.push({ depth, place, step: call.step });
    this.onRaise(call);
  }

  /** The library may have called back since `call` returned, and then another function has taken its slot. */
  #isWaiting(call: Call, slot: number): boolean {
    if (call.slot >= slot) return false;
    if (this.#words.length === 0) this.#words = this.guest().words;
    const words = this.#words;
    const record = (call.record ||=
      (valuesAt(this.guest().layout.pageTable) + recordOffset(call.slot, false)) >>> 2);
    // Records share a ring, so one that names another slot was only overwritten by a far deeper call.
    const owner = words[record + OWNER_WORD];
    const isReplaced =
      owner === 0 || (owner === call.slot && words[record + FUNCTION_WORD] !== call.function);
    return !isReplaced && (call.inlineDepth === 0 || this.#sites.isInlined(words[call.slot >>> 2]!));
  }

  #moveTo(slot: number, hook: Hook, place: StepPlace): Call {
    const { calls } = this;
    const { inlineDepth } = hook;
    for (; calls.length > 0; calls.pop()) {
      const call = calls[calls.length - 1]!;
      const isSameFunction = call.slot === slot && call.function === hook.function;
      if (isSameFunction && call.inlineDepth === inlineDepth) return call;
      if (isSameFunction ? call.inlineDepth < inlineDepth : this.#isWaiting(call, slot)) break;
    }
    const step = this.index + 1;
    const call = {
      slot,
      function: hook.function,
      inlineDepth,
      record: 0,
      firstStep: step,
      step,
      hook,
      place,
      exit: place,
      isFailing: false,
    };
    calls.push(call);
    return call;
  }

  #running(): Origin | undefined {
    const slot = this.guest().global('shadowTop');
    const call = this.calls.findLast((each) => this.#isWaiting(each, slot));
    return call && { place: call.place, step: call.step };
  }
}
