import type { Failure } from '../schema/failure.ts';

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

export const placeText = ({ file, line, column }: SourcePlace): string => `${file}:${line}:${column}`;

/** As `--fail` and a query string take it: "call:main.zig:12:15,error=NoSpaceLeft,occurrence=2,persists". */
export function formatFailure({ kind, occurrence, error, persists, ...place }: Failure): string {
  return [
    `${kind}:${placeText(place)}`,
    ...(error !== null && kind !== 'allocation' ? [`error=${error}`] : []),
    ...(occurrence > 1 ? [`occurrence=${occurrence}`] : []),
    ...(persists ? ['persists'] : []),
  ].join(',');
}

export const FAILURE_FORM = 'KIND:FILE:LINE:COLUMN[,error=NAME][,occurrence=N][,persists], or as JSON';

/** Reads that form, or JSON, for the schema to judge. Undefined for any other text. */
export function parseFailure(text: string): object | undefined {
  if (text.startsWith('{')) {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  }
  const match = /^(\w+):(.+):(\d+):(\d+)((?:,(?:error=[^,]+|occurrence=\d+|persists))*)$/.exec(text);
  if (!match) return undefined;
  const [, kind, file, line, column, rest] = match;
  const options = new Map(rest!.split(',').map((option) => option.split('=') as [string, string]));
  return {
    kind,
    file,
    line: Number(line),
    column: Number(column),
    occurrence: Number(options.get('occurrence') ?? 1),
    error: options.get('error') ?? (kind === 'allocation' ? 'OutOfMemory' : null),
    ...(options.has('persists') && { persists: true }),
  };
}

/** Starts the notice of a run that never reached its `fail`. */
export const NO_FAILURE = 'Nothing was made to fail.';

const NOUNS = { allocation: 'allocation', io: 'system call', call: 'call' };

/** For a sentence: "the allocation at main.zig:4:30 fails". */
export function describeFailure({ kind, occurrence, error, persists, ...place }: Failure): string {
  const subject = occurrence > 1 ? `${NOUNS[kind]} ${occurrence}` : `the ${NOUNS[kind]}`;
  const effect =
    error === null && kind === 'call'
      ? 'fails or gives null'
      : `fails${error === null || kind === 'allocation' ? '' : ` with error.${error}`}`;
  return `${subject} at ${placeText(place)} ${effect}${persists ? ', as do all later ones' : ''}`;
}
