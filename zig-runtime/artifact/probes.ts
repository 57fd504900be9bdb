// What the post-link step, the host and the search tell each other. docs/error-paths.md explains the method.
import { placeText, type SourcePlace } from '../../common/failures/failure-text.ts';
import type { Failure, FailureKind } from '../../common/schema/failure.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Frame, Result } from '../../common/schema/result.ts';

/** A `try`, `catch` or `orelse`, at its keyword. The rewritten code names it by its index. */
export interface FallibleSite extends SourcePlace {
  keyword: string;
}

export interface ProbeOptions {
  /** What a plain run of the artifact makes fail. */
  fail?: Failure | undefined;
  coverage: boolean;
  /** Handlers always report themselves, to be counted. This is whether the host hears of it. */
  recordsFlow: boolean;
  sites: FallibleSite[];
  /** Those that are not a package's, nor generated. */
  ownFiles: string[];
}

/** Part of the manifest of a program with `fail` or `coverage`. */
export interface Probes extends ProbeOptions {
  /** The places in the function table of arenas' and fixed buffers' methods. */
  bulkAllocators: number[];
  /** A `try` has the counter of its own index, and a `catch` or an `orelse` the one given here. */
  handlerCounters: [site: number, counter: number][];
  lineCounters: [file: string, lines: [line: number, counter: number][]][];
}

/** A run of the search. It replaces the artifact's own failure. */
export type TrialInput = Input & { trial?: TrialPlan };

export interface TrialPlan {
  fail: Failure | null;
  /** The ordinary run's `Trial.known`. */
  known?: string[];
  /** Skips the tests after the one with the failure, unless that one has a finding. */
  endsEarly?: boolean;
}

export const stackText = (frames: SourcePlace[]): string => frames.map(placeText).join(' ');
export const doubleFreeKey = (place: SourcePlace): string => `freed twice ${placeText(place)}`;

export const CHECKER = 'checkAllAllocationFailures';

/**
 * std's checker calls a function once as it is, and then again for each allocation, which it fails. The search
 * does that itself, so it looks only at the first call: what goes wrong in the others is not "ordinary".
 */
export const isCheckersRerun = (frame: Frame | undefined): boolean =>
  frame?.function === CHECKER && frame.file === 'std/testing.zig' && frame.sourceLine.includes('if (@call(');

/** Something that can fail, which the run reached `count` times. */
export interface Reached extends SourcePlace {
  kind: FailureKind;
  /** For a run of `count` occurrences in a row, the errors that they can give. */
  runs: { count: number; errors: (string | null)[] }[];
}

/** What a run of the search learns, beside its result. Stacks have only the user's frames, innermost first. */
export interface Trial {
  /** This and `unfreed` are absent if it had to be stopped. */
  reached?: Reached[];
  /** Where the failure happened. Absent if it never did. */
  failedIn?: TrialFrame[];
  /** Of the ordinary run: keys of its own leaks and double frees, which later runs do not report. */
  known?: string[];
  /** One for each different stack. */
  unfreed?: Leak[];
  doubleFree?: TrialFrame[];
}

export interface Leak {
  allocatedIn: TrialFrame[];
  /** The block is an arena's buffer. */
  isArena: boolean;
}

export type TrialFrame = SourcePlace & { function: string };
export type TrialResult = Result & { trial?: Trial };

/** Of the programs of one project. */
export const mergeTrials = (trials: Trial[]): Trial => ({
  ...trials.reduceRight((later, trial) => ({ ...later, ...trial })),
  reached: trials.flatMap(({ reached = [] }) => reached),
  known: trials.flatMap(({ known = [] }) => known),
  unfreed: trials.flatMap(({ unfreed = [] }) => unfreed),
});
