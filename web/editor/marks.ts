import type { Signature } from '../../common/schema/diagnostic.ts';
import type { FileCoverage } from '../../common/schema/failure.ts';
import type { Frame, Result, Variable } from '../../common/schema/result.ts';
import { assignment, leadingVariables } from '../results/frame-values.ts';
import type { Place } from '../results/place.ts';
import { verbOf } from '../results/trace-steps.ts';
import { plural } from '../amounts.ts';

/** A line to tint, with a label at its end. */
export interface Mark extends Place {
  kind: 'error' | 'path' | 'handled' | 'null' | 'pass' | 'unreached' | 'signature' | 'values';
  label: string;
  /** More, for a pointer that rests on the label. */
  title?: string;
  variables?: Variable[] | undefined;
}

function coverageMarks(coverage: FileCoverage[]): Mark[] {
  return coverage.flatMap(({ file, lines, failures }): Mark[] => {
    const unreached = new Set(lines.filter(({ count }) => count === 0).map(({ line }) => line));
    return [
      ...[...unreached].map((line): Mark => ({
        file,
        line,
        column: 1,
        kind: 'unreached',
        label: 'never ran',
      })),
      ...failures
        .filter(({ line, count }) => count === 0 && !unreached.has(line))
        .map(({ line, column }): Mark => ({ file, line, column, kind: 'unreached', label: 'never failed' })),
    ];
  });
}

type Files = Readonly<Record<string, unknown>>;

function pathMarks(path: readonly Frame[], error: string | null, files: Files): Mark[] {
  const origin = path.findIndex(({ file }) => file in files);
  return path.map((frame, index) =>
    index === origin && error
      ? { ...frame, kind: 'error', label: `error.${error}` }
      : { ...frame, kind: 'path', label: verbOf(frame, index) === 'try' ? 'passed on' : 'returned' },
  );
}

type Failure = Pick<Result, 'error' | 'panic' | 'errorReturnTrace' | 'stackTrace' | 'leaks'>;

function failureMarks({ error, panic, errorReturnTrace, stackTrace, leaks }: Failure, files: Files): Mark[] {
  const innermost = (frames: Frame[], label: string): Mark[] => {
    const frame = frames.find(({ file }) => file in files);
    return frame ? [{ ...frame, kind: 'error', label }] : [];
  };
  return [
    ...innermost(stackTrace, panic === null ? 'stopped here' : 'panic'),
    ...pathMarks(errorReturnTrace, error, files),
    ...leaks.flatMap((frames) => innermost(frames, 'leaked')),
  ];
}

/** Where each test is declared, by its name as Zig prints it: "folder.file.test.its name". */
function testPlaces(files: Files): Map<string, Place> {
  const places = new Map<string, Place>();
  for (const [file, source] of Object.entries(files)) {
    if (typeof source !== 'string' || !file.endsWith('.zig')) continue;
    const stem = file.slice(0, -'.zig'.length).replaceAll('/', '.');
    source.split('\n').forEach((text, index) => {
      const [, quoted, bare] = /^test (?:"(.*)"|(\w+)) ?\{/.exec(text) ?? [];
      const name = bare ? `decltest.${bare}` : quoted && `test.${quoted.replace(/\\(["\\])/g, '$1')}`;
      if (name) places.set(`${stem}.${name}`, { file, line: index + 1, column: 1 });
    });
  }
  return places;
}

const MAX_VALUES_LENGTH = 32;

/** For each marked line, the leading variables of the last frame there, since the failure comes after what was handled. */
function valueMarks(marks: Mark[]): Mark[] {
  const byLine = new Map(
    marks.filter(({ variables }) => variables).map((mark) => [`${mark.line} ${mark.file}`, mark]),
  );
  return [...byLine.values()].flatMap((mark): Mark[] => {
    const leading = leadingVariables({ sourceLine: '', ...mark }).map(assignment);
    const text = [...leading.join(', ')];
    const label =
      text.length > MAX_VALUES_LENGTH ? `${text.slice(0, MAX_VALUES_LENGTH - 1).join('')}…` : text.join('');
    return label ? [{ ...mark, kind: 'values', label, title: leading.join('\n') }] : [];
  });
}

/** What a run shows in the code: the path of each error, where nulls were noticed, and how each test did. */
export function marksOf(result: Result, files: Files): Mark[] {
  const flow = (result.flow ?? []).flatMap(({ kind, error, path, handledAt, count }): Mark[] => {
    const times = count > 1 ? ` ×${count.toLocaleString('en')}` : '';
    const label = `${kind === 'null' ? 'null noticed' : `caught ${error}`}${times}`;
    return [
      ...pathMarks(path, error, files),
      { ...handledAt, kind: kind === 'null' ? 'null' : 'handled', label },
    ];
  });
  const places = testPlaces(result.tests.length ? files : {});
  const tests = result.tests.flatMap((test): Mark[] => {
    const place = places.get(test.name);
    if (!place || test.status === 'not_run' || test.status === 'skip') return failureMarks(test, files);
    const mark: Mark = { ...place, kind: test.status === 'pass' ? 'pass' : 'error', label: test.status };
    return [mark, ...failureMarks(test, files)];
  });
  const marks = [...flow, ...failureMarks(result, files), ...tests];
  return [...marks, ...valueMarks(marks), ...coverageMarks(result.coverage ?? [])];
}

const MAX_NAMES_LENGTH = 26;

/** As many of the names as fit at the end of a line. */
function shortList(names: string[]): string {
  let shown = 1;
  while (shown < names.length && names.slice(0, shown + 1).join(', ').length <= MAX_NAMES_LENGTH) shown++;
  return [...names.slice(0, shown), ...(names.length > shown ? [`+${names.length - shown}`] : [])].join(', ');
}

export function signatureMark({ file, line, returnType, errors, returnSize }: Signature): Mark {
  const label = `${errors ? `error{${shortList(errors)}}` : returnType} · ${plural(returnSize, 'byte')}`;
  return {
    file,
    line,
    column: 1,
    kind: 'signature',
    label,
    title: [returnType, ...(errors ?? [])].join('\n'),
  };
}
