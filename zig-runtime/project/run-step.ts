// A build's run step. The server performs those that a compile waits for, and whoever runs the artifact the rest.
import { emptyResult } from '../../common/schema/build-result.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { fromBase64 } from '../../common/text/from-base64.ts';
import type { TrialResult } from '../artifact/probes.ts';
import { applyChanges, type FileChanges, type Launch } from './launch.ts';

export const STREAMS = ['stdout', 'stderr'] as const;
export type Stream = (typeof STREAMS)[number];

export type Expectation =
  | { exitCode: number }
  | { crash: true }
  | { stream: Stream; match: 'exactly' | 'somewhere'; text: string }
  | { stream: Stream; match: 'file'; file: string };

/** Built websites hold these, so a field that is added must be optional. */
export interface RunStep {
  /** As the graph names it, for messages. */
  title: string;
  name: string;
  /** Null stands for the input's arguments. */
  args: (string | { prefix: string; contentOf: string; suffix: string } | null)[];
  /** Null removes one of the input's variables. */
  env: Record<string, string | null>;
  clearsEnv?: boolean;
  cwd: string;
  /** Whether it has the user's stdin. */
  isAttached: boolean;
  isTest: boolean;
  /** The streams that are shown when it succeeds. A failure shows both. */
  shows?: Stream[];
  /** Of each stream that the build reads. */
  maxBytes?: number | undefined;
  stdinFile?: string | undefined;
  /** Folders to make for it, and files that it must write. */
  folders: string[];
  captures: { stream: Stream; file: string; trim: 'none' | 'all' | 'leading' | 'trailing' }[];
  expectations: Expectation[];
}

export interface Launched {
  result: Result;
  /** Absent if the program had to be stopped. */
  changes?: FileChanges | undefined;
}

export type Execute = (input: Input, launch: Launch) => Promise<Launched>;

export interface StepResult {
  result: Result;
  ok: boolean;
}

const EXCERPT_LENGTH = 200;
const excerpt = (text: string): string =>
  JSON.stringify(text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text);

export function bytesOf(result: Result, stream: Stream): Uint8Array {
  const exact = result[`${stream}Base64`];
  return exact === undefined ? utf8Encode(result[stream]) : fromBase64(exact);
}

function trimmed(bytes: Uint8Array, trim: RunStep['captures'][number]['trim']): Uint8Array {
  const isText = (byte: number): boolean => byte !== 0x20 && (byte < 0x09 || byte > 0x0d);
  const start = trim === 'all' || trim === 'leading' ? Math.max(0, bytes.findIndex(isText)) : 0;
  const end = trim === 'all' || trim === 'trailing' ? bytes.findLastIndex(isText) + 1 : bytes.length;
  return bytes.subarray(start, end);
}

export const shownStreams = ({ shows, isAttached, isTest }: RunStep): readonly Stream[] =>
  shows ?? (isAttached || isTest ? STREAMS : []);

const hasCrashed = ({ status }: Result): boolean => status === 'panic' || status === 'trap';

/** What the run should have done, if it did not. */
function unmet(expectation: Expectation, result: Result, files: Files): string | undefined {
  if ('crash' in expectation) return hasCrashed(result) ? undefined : 'an abort';
  if ('exitCode' in expectation)
    return result.exitCode === expectation.exitCode ? undefined : `exit code ${expectation.exitCode}`;
  const { stream, match } = expectation;
  const text =
    match === 'file' ? utf8Decode(files.get(expectation.file) ?? new Uint8Array()) : expectation.text;
  if (match === 'somewhere')
    return result[stream].includes(text) ? undefined : `${excerpt(text)} in ${stream}`;
  return result[stream] === text ? undefined : `${stream} to be ${excerpt(text)}`;
}

/** A stream that the build reads, and that is longer than the step allows. */
function overlong({ maxBytes = Infinity, ...step }: RunStep, result: Result): string | undefined {
  const isRead = (stream: Stream): boolean =>
    [...step.captures, ...step.expectations].some((each) => 'stream' in each && each.stream === stream) ||
    (stream === 'stderr' && !step.isAttached && !step.isTest);
  const stream = STREAMS.find((each) => isRead(each) && bytesOf(result, each).length > maxBytes);
  return stream && `at most ${maxBytes} bytes on ${stream}`;
}

function judge(step: RunStep, result: Result, files: Files): StepResult {
  const { expectations } = step;
  const hasExited = result.status === 'exited' || result.status === 'error';
  // A step with checks takes any ending that they do not rule out. A crash is no exit, whatever its code.
  const endedWell = expectations.some((expectation) => 'exitCode' in expectation)
    ? hasExited
    : expectations.length > 0
      ? hasExited || hasCrashed(result)
      : hasExited && result.exitCode === 0;
  if (!endedWell) return { result, ok: false };
  const missed =
    overlong(step, result) ?? expectations.map((each) => unmet(each, result, files)).find(Boolean);
  if (missed) {
    const message = `The step ${JSON.stringify(step.title)} expected ${missed}.`;
    return { result: { ...result, exitCode: result.exitCode || 1, message }, ok: false };
  }
  const shown = shownStreams(step);
  if (shown.length === STREAMS.length && result.exitCode === 0) return { result, ok: true };
  const { notices, tests, timings, flow, coverage, trial }: TrialResult = result;
  const quiet: TrialResult = {
    ...emptyResult('exited', result),
    exitCode: 0,
    notices,
    tests,
    timings,
    ...(flow && { flow }),
    ...(coverage && { coverage }),
    ...(trial && { trial }),
  };
  for (const stream of shown) {
    quiet[stream] = result[stream];
    if (result[`${stream}Base64`] !== undefined) quiet[`${stream}Base64`] = result[`${stream}Base64`];
  }
  if (result.output !== undefined) quiet.output = quiet.stdout + quiet.stderr;
  return { result: quiet, ok: true };
}

/** Changes `files` as the program does. */
export async function performRun(
  step: RunStep,
  files: Files,
  input: Input,
  execute: Execute,
): Promise<StepResult> {
  const contentOf = (file: string): Uint8Array => files.get(file) ?? new Uint8Array();
  const args = step.args.flatMap((arg) => {
    if (arg === null) return input.args ?? [];
    return typeof arg === 'string' ? arg : arg.prefix + utf8Decode(contentOf(arg.contentOf)) + arg.suffix;
  });
  for (const folder of step.folders) files.set(`${folder}/`, new Uint8Array());
  const stdin =
    step.stdinFile !== undefined || !step.isAttached ? contentOf(step.stdinFile ?? '') : undefined;
  const env = Object.entries({ ...(!step.clearsEnv && input.env), ...step.env }).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  const { result, changes } = await execute(
    { ...input, args, env: Object.fromEntries(env) },
    { name: step.name, files, cwd: step.cwd, stdin },
  );
  if (changes) applyChanges(files, changes);
  for (const { stream, file, trim } of step.captures) files.set(file, trimmed(bytesOf(result, stream), trim));
  return judge(step, result, files);
}
