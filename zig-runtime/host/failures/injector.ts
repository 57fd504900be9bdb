// The host's side of injected failures: it counts what can fail, fails the one that was asked for, and keeps a ledger.
import {
  describeFailure,
  NO_FAILURE,
  placeText,
  type SourcePlace,
} from '../../../common/failures/failure-text.ts';
import type { Failure, FailureKind } from '../../../common/schema/failure.ts';
import { ALLOCATOR_METHODS } from '../../artifact/step-table.ts';
import type { CallSites } from '../../artifact/call-sites.ts';
import { ProcessExit } from '../../wasi/create-wasi.ts';
import type { Ending } from '../events.ts';
import type { Guest } from '../guest.ts';
import type { Imports } from '../instantiate.ts';
import type { JournalWriter } from '../journal.ts';
import type { ValueRecorder } from '../values/value-recorder.ts';
import { isProgramsOwn, Ledger, type AllocatorCall, type Block } from './ledger.ts';
import {
  CHECKER,
  doubleFreeKey,
  isCheckersRerun,
  stackText,
  type Leak,
  type Probes,
  type Reached,
  type TrialFrame,
  type TrialInput,
} from '../../artifact/probes.ts';
import { readCoverage } from './read-coverage.ts';
import { SYSTEM_ERRORS, type IsSocket, type SystemErrors } from './system-errors.ts';

const MAX_FRAMES = 64;
const MAX_STACKS = 2000;
const MAX_RUNS_AT_A_PLACE = 200;
const MAX_LEAKS = 500;
const OUT_OF_MEMORY = ['OutOfMemory'];
const NULL = [null];

export interface InjectorOptions {
  probes: Probes;
  trial: TrialInput['trial'];
  guest: () => Guest;
  sites: CallSites;
  journal: JournalWriter;
  values: ValueRecorder | undefined;
}

interface Thread {
  call?: AllocatorCall | undefined;
  /** A block that could not grow in place is allocated anew, and the two are one occurrence. */
  failedGrowth?: { place: SourcePlace; wasForced: boolean } | undefined;
}

export class Injector {
  readonly #options: InjectorOptions;
  readonly #fail: Failure | undefined;
  readonly #ownFiles: Set<string>;
  readonly #bulkAllocators: Set<number>;
  readonly #ownFrames = new Map<number, TrialFrame[]>();
  readonly #reached = new Map<string, Reached & { count: number }>();
  readonly #errorLists = new Map<number, string[]>();
  readonly #threads = new Map<Guest, Thread>();
  readonly #ledger: Ledger;
  readonly #hasChecker: boolean;
  /** The ordinary run of a search adds to it, and the later ones read it. */
  readonly #known: Set<string>;
  /** By `stackText`. An allocator may give back its pages, or use an address again, once it has reported a leak. */
  readonly #leaked = new Map<string, Leak>();
  #failedIn: TrialFrame[] | undefined;
  #blocksBeforeFailure = Infinity;
  #persists = false;
  #wrongError: string | undefined;
  #hasDoubleFree = false;

  constructor(options: InjectorOptions) {
    const { probes, trial } = options;
    this.#options = options;
    this.#fail = (trial ? trial.fail : probes.fail) ?? undefined;
    this.#known = new Set(trial?.known);
    this.#ledger = new Ledger(this.#fail ? undefined : this.#isGrowth.bind(this));
    this.#hasChecker = options.sites.hasFunction(CHECKER);
    this.#ownFiles = new Set(probes.ownFiles);
    this.#bulkAllocators = new Set(probes.bulkAllocators);
  }

  /** Adds our imports, and puts itself before the system calls that can fail. */
  attach(imports: Imports, isSocket: IsSocket): void {
    const { zigpen } = imports;
    if (!this.#fail && !this.#options.trial) {
      Object.assign(zigpen, {
        fallible_reached: () => 0,
        allocator_called: () => 0,
        allocator_returned() {},
      });
      return;
    }
    for (const functions of Object.values(imports) as WebAssembly.ModuleImports[])
      for (const name of Object.keys(SYSTEM_ERRORS))
        if (name in functions)
          functions[name] = this.#failing(name, functions[name] as CallableFunction, isSocket);
    const { leaked, test_started: testStarted } = zigpen as Record<string, CallableFunction>;
    Object.assign(zigpen, {
      fallible_reached: (site: number, names: number, length: number) => this.#fallible(site, names, length),
      allocator_called: (method: number, callee: number, memory: number, length: number, newLength: number) =>
        this.#allocatorCalled(method, callee, memory >>> 0, length >>> 0, newLength >>> 0),
      allocator_returned: (result: number) => this.#allocatorReturned(result >>> 0),
      leaked: (trace: number, length: number, address: number) => {
        const block = this.#ledger.live.get(address >>> 0);
        if (block) this.#noteLeak(block);
        leaked!(trace, length, address);
      },
      test_started: (index: number) => {
        this.#persists = false;
        this.#reportLeaks();
        const isClean = this.#failedIn && this.#leaked.size === 0 && !this.#hasDoubleFree;
        if (isClean && this.#options.trial?.endsEarly) throw new ProcessExit(0);
        testStarted!(index);
      },
    });
  }

  finish({ status }: Ending): void {
    const { probes, trial, journal, guest } = this.#options;
    if (probes.coverage) journal.event({ type: 'coverage', files: readCoverage(probes, guest()) });
    // After a crash or a call of `exit`, what is not freed is no leak.
    const wasCutShort = status !== 'exited' || this.#ownPlace(this.#stack()) !== undefined;
    if (!wasCutShort) this.#reportLeaks();
    if (this.#fail && !this.#failedIn)
      journal.event({ type: 'notice', text: this.#whyNoFailure(this.#fail) });
    if (!trial) return;
    if (!this.#fail) for (const block of this.#ledger.live.values()) this.#noteLeak(block);
    journal.event({
      type: 'trial',
      reached: this.#fail ? [] : [...this.#reached.values()],
      known: this.#fail ? [] : [...this.#known],
      unfreed: [...this.#leaked.values()].slice(0, MAX_STACKS),
    });
  }

  #whyNoFailure(fail: Failure): string {
    const count = this.#reached.get(`${fail.kind} ${placeText(fail)}`)?.count ?? 0;
    const near = [...this.#reached.values()].filter(
      ({ file, line }) => file === fail.file && line === fail.line,
    );
    const others = near.map((each) => `${each.kind}:${placeText(each)}`).join(', ');
    const reason =
      this.#wrongError ??
      (count > 0
        ? `the run got there only ${count === 1 ? 'once' : `${count} times`}`
        : `the run reached nothing of that kind there${others && `. That line has ${others}`}`);
    return `${NO_FAILURE} It was asked that ${describeFailure(fail)}, but ${reason}.`;
  }

  /** Returns whether it is the program's own, and new. */
  #noteLeak(block: Block): boolean {
    block.isReported = true;
    const frames = this.#own(block.stack);
    if (frames.length === 0 || this.#isInRerun(block.stack)) return false;
    const [key, allocator] = [stackText(frames), this.#allocatingCode(block)];
    if (!this.#fail) {
      this.#known.add(allocator);
      // A run that fails sooner still holds one of the smaller blocks.
      for (const stack of [block.stack, ...(block.earlier?.values() ?? [])]) {
        // Recursion makes any number of stacks, so past a limit the innermost place stands for them all.
        const depth = this.#known.size < MAX_STACKS ? undefined : 1;
        this.#known.add(stackText(this.#own(stack).slice(0, depth)));
      }
      return false;
    }
    if (this.#known.has(key) || this.#known.has(placeText(frames[0]!))) return false;
    // After a failure, a container that is never freed may grow at a call where it had room before.
    if (block.serial >= this.#blocksBeforeFailure && this.#known.has(allocator)) return false;
    this.#leaked.set(key, { allocatedIn: frames, isArena: block.isArenaBuffer });
    return true;
  }

  /** The caller of the allocator, which may be in std. */
  #allocatingCode({ stack, isArenaBuffer }: Block): string {
    if (isArenaBuffer) return 'an arena';
    const frame = this.#options.sites.frame(this.#withoutAllocator(stack)[0] ?? 0);
    return frame ? `${frame.function} ${placeText(frame)}` : '';
  }

  /** One call into a library did both, or a function of the user's replaced a block that it had made itself. */
  #isGrowth(latest: Block, old: Block, freedBy: number[]): boolean {
    const [made, freed] = [this.#own(latest.stack), stackText(this.#own(freedBy))];
    if (!freed.endsWith(stackText(made.slice(1)))) return false;
    return freed === stackText(made) || this.#allocatingCode(latest) === this.#allocatingCode(old);
  }

  /** Leaks on allocators that do not report their own, such as `page_allocator`. */
  #reportLeaks(): void {
    const { journal, values } = this.#options;
    let count = 0;
    for (const block of this.#ledger.live.values()) {
      if (this.#fail && !this.#failedIn) block.isReported = true;
      if (block.isReported || !this.#noteLeak(block) || ++count > MAX_LEAKS) continue;
      const stack = this.#withoutAllocator(block.stack);
      journal.event({ type: 'leak', stack, stackValues: values?.ofLeak(block.address, stack) });
    }
  }

  #withoutAllocator(stack: number[]): number[] {
    const { sites } = this.#options;
    return stack.slice(stack.findIndex((site) => sites.frame(site)?.file !== 'std/mem/Allocator.zig'));
  }

  #stack(): number[] {
    return this.#options.guest().stack(0, MAX_FRAMES);
  }

  #isInRerun(stack?: number[]): boolean {
    const { sites, guest } = this.#options;
    return this.#hasChecker && (stack ?? guest().stack()).some((site) => isCheckersRerun(sites.frame(site)));
  }

  #ownFramesAt(site: number): TrialFrame[] {
    if (!this.#ownFrames.has(site)) {
      const { sites } = this.#options;
      const { sourceLine, ...frame } = sites.frame(site) ?? { sourceLine: '' };
      const frames = 'file' in frame ? [frame, ...sites.inlinedIn(site)] : [];
      this.#ownFrames.set(
        site,
        frames.filter(({ file }) => this.#ownFiles.has(file)),
      );
    }
    return this.#ownFrames.get(site)!;
  }

  #own(stack: number[]): TrialFrame[] {
    return stack.flatMap((site) => this.#ownFramesAt(site));
  }

  #ownPlace(stack: number[]): TrialFrame | undefined {
    return this.#ownFramesAt(stack.find((site) => this.#ownFramesAt(site).length > 0) ?? 0)[0];
  }

  /** A stored `fail` may name the innermost frame of a trace, which lacks the calls of inline functions. */
  #failurePlace(stack: number[]): SourcePlace | undefined {
    const { trial, sites } = this.#options;
    if (trial) return this.#ownPlace(stack);
    const traced = sites.frame(stack.find((site) => this.#ownFiles.has(sites.frame(site)?.file ?? '')) ?? 0);
    return traced && placeText(traced) === placeText(this.#fail!) ? traced : this.#ownPlace(stack);
  }

  /** Counts an occurrence. Returns the index of the error that it must fail with, or -1. */
  #reach(kind: FailureKind, { file, line, column }: SourcePlace, errors: (string | null)[]): number {
    if (this.#isInRerun()) return -1;
    const key = `${kind} ${file}:${line}:${column}`;
    if (!this.#reached.has(key)) this.#reached.set(key, { kind, file, line, column, count: 0, runs: [] });
    const reached = this.#reached.get(key)!;
    const last = reached.runs.at(-1);
    reached.count++;
    if (last && (last.errors === errors || last.errors.join() === errors.join())) last.count++;
    else if (reached.runs.length < MAX_RUNS_AT_A_PLACE) reached.runs.push({ count: 1, errors });
    else last!.count++;

    const fail = this.#fail;
    if (fail?.kind !== kind) return -1;
    if (this.#persists) return Math.max(0, errors.indexOf(fail.error));
    const isHere = fail.line === line && fail.column === column && fail.file === file;
    if (!isHere || fail.occurrence !== reached.count) return -1;
    const index = fail.error === null ? 0 : errors.indexOf(fail.error);
    if (index < 0) {
      this.#wrongError = `it can only give ${errors.map((name) => (name ? `error.${name}` : 'null')).join(', ')}`;
      return -1;
    }
    this.#persists = fail.persists ?? false;
    this.#blocksBeforeFailure = this.#ledger.count;
    this.#failedIn = this.#own(this.#stack());
    if (this.#options.trial) this.#options.journal.event({ type: 'trial', failedIn: this.#failedIn });
    return index;
  }

  #fallible(site: number, names: number, length: number): number {
    const place = this.#options.probes.sites[site];
    if (!place) return 0;
    if (length > 0 && !this.#errorLists.has(names))
      this.#errorLists.set(names, this.#options.guest().text(names, length).split('\n').slice(0, -1));
    return 1 + this.#reach('call', place, length > 0 ? this.#errorLists.get(names)! : NULL);
  }

  #failing(name: string, call: CallableFunction, isSocket: IsSocket): (...args: unknown[]) => unknown {
    const blocked = new Set<Guest>();
    return (...args) => {
      const guest = this.#options.guest();
      // A call that had to wait is made again, and is still one occurrence.
      const errors = blocked.has(guest) ? undefined : this.#systemErrors(name, args, isSocket);
      const place = errors && this.#failurePlace(this.#stack());
      const index = place ? this.#reach('io', place, Object.keys(errors)) : -1;
      if (index >= 0) return Object.values(errors!)[index];
      blocked.add(guest);
      const answer = call(...args);
      blocked.delete(guest);
      return answer;
    };
  }

  /** A stored `fail` may ask a socket for a file's error, which is all that sockets once gave. */
  #systemErrors(name: string, args: unknown[], isSocket: IsSocket): SystemErrors | undefined {
    const ofFile = SYSTEM_ERRORS[name]!(args, () => false);
    return ofFile?.[this.#fail?.error ?? ''] ? ofFile : SYSTEM_ERRORS[name]!(args, isSocket);
  }

  #thread(): Thread {
    const guest = this.#options.guest();
    if (!this.#threads.has(guest)) this.#threads.set(guest, {});
    return this.#threads.get(guest)!;
  }

  #allocatorCalled(index: number, callee: number, memory: number, length: number, newLength: number): number {
    const thread = this.#thread();
    const parent = thread.call;
    const method = ALLOCATOR_METHODS[index] ?? 'free';
    const stack = isProgramsOwn({ parent }) ? this.#stack() : [];
    const place = !parent && newLength > length && this.#failurePlace(stack);
    if (place) {
      const growth =
        method === 'alloc' &&
        thread.failedGrowth &&
        placeText(thread.failedGrowth.place) === placeText(place) &&
        thread.failedGrowth;
      const wasForced = growth ? growth.wasForced : this.#reach('allocation', place, OUT_OF_MEMORY) >= 0;
      thread.failedGrowth = method === 'alloc' ? undefined : { place, wasForced };
      if (wasForced) return 1;
    }
    thread.call = {
      method,
      memory,
      length,
      newLength,
      isBulk: this.#bulkAllocators.has(callee),
      parent,
      stack,
    };
    const firstFree = this.#ledger.called(thread.call);
    if (firstFree && !this.#isInRerun()) this.#noteDoubleFree(stack, firstFree);
    return 0;
  }

  #allocatorReturned(result: number): void {
    const thread = this.#thread();
    const { call } = thread;
    if (!call) return;
    thread.call = call.parent;
    // A `bool` has only its lowest bit.
    const answer = call.method === 'resize' ? result & 1 : result;
    if (answer !== 0 && !call.parent) thread.failedGrowth = undefined;
    this.#ledger.returned(call, answer);
  }

  #noteDoubleFree(fullStack: number[], firstFree: number[]): void {
    const { journal, values, trial } = this.#options;
    const place = this.#ownPlace(fullStack);
    const key = place ? doubleFreeKey(place) : '';
    if (!this.#fail) this.#known.add(key);
    if (!this.#failedIn || this.#hasDoubleFree || this.#known.has(key)) return;
    this.#hasDoubleFree = true;
    const stack = this.#withoutAllocator(fullStack);
    const freeStack = this.#withoutAllocator(firstFree);
    journal.event({ type: 'doubleFree', stack, freeStack, stackValues: values?.ofStack(stack) });
    if (trial) journal.event({ type: 'trial', doubleFree: this.#own(stack) });
  }
}
