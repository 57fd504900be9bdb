// A build's run step. The server performs those that a compile waits for, and whoever runs the artifact the rest.
import type { Files } from '../../common/schema/program-files.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { fromBase64, utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { applyChanges, type FileChanges, type Launch } from './launch.ts';

type Stream = 'stdout' | 'stderr';

export type Expectation =
  | { exitCode: number }
  | { stream: Stream; match: 'exactly' | 'somewhere'; text: string }
  | { stream: Stream; match: 'file'; file: string };

export interface RunStep {
  /** As the graph names it, for messages. */
  title: string;
  name: string;
  /** Null stands for the input's arguments. */
  args: (string | { prefix: string; contentOf: string; suffix: string } | null)[];
  env: Record<string, string>;
  cwd: string;
  /** Whether it has the user's streams. If not, its output is shown only when it fails. */
  isAttached: boolean;
  isTest: boolean;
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

/** What the run should have done, if it did not. */
function unmet(expectation: Expectation, result: Result, files: Files): string | undefined {
  if ('exitCode' in expectation)
    return result.exitCode === expectation.exitCode ? undefined : `exit code ${expectation.exitCode}`;
  const { stream, match } = expectation;
  const text =
    match === 'file' ? utf8Decode(files.get(expectation.file) ?? new Uint8Array()) : expectation.text;
  if (match === 'somewhere')
    return result[stream].includes(text) ? undefined : `${excerpt(text)} in ${stream}`;
  return result[stream] === text ? undefined : `${stream} to be ${excerpt(text)}`;
}

function judge(step: RunStep, result: Result, files: Files): StepResult {
  // A crash is no exit, whatever a shell would show for it.
  if (result.status !== 'exited' && result.status !== 'error') return { result, ok: false };
  const checksExit = step.expectations.some((expectation) => 'exitCode' in expectation);
  if (!checksExit && result.exitCode !== 0) return { result, ok: false };
  const missed = step.expectations.map((expectation) => unmet(expectation, result, files)).find(Boolean);
  if (missed) {
    const message = `The step ${JSON.stringify(step.title)} expected ${missed}.`;
    return { result: { ...result, exitCode: result.exitCode || 1, message }, ok: false };
  }
  if (step.isAttached || step.isTest) return { result, ok: true };
  const { stdoutBase64, stderrBase64, output, ...rest } = result;
  const silent = { stdout: '', stderr: '', ...(output !== undefined && { output: '' }) };
  return {
    result: { ...rest, ...silent, status: 'exited', exitCode: 0, error: null, errorReturnTrace: [] },
    ok: true,
  };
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
  const { result, changes } = await execute(
    { ...input, args, env: { ...input.env, ...step.env } },
    { name: step.name, files, cwd: step.cwd, stdin },
  );
  if (changes) applyChanges(files, changes);
  for (const { stream, file, trim } of step.captures) files.set(file, trimmed(bytesOf(result, stream), trim));
  return judge(step, result, files);
}
