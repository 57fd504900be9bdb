import type { Result, TestResult } from '../../common/schema/result.ts';
import { INTERLEAVED, PRINTED, printedOf, STDERR, STDOUT, streamOf } from './output-sections.ts';
import { renderDiagnostics, renderFlow, renderLeaks, renderTest, renderTrace } from './render-details.ts';
import type { ResultColumn, Section } from './run-view.ts';

type ListField = 'diagnostics' | 'tests' | 'errorReturnTrace' | 'stackTrace' | 'freeTrace' | 'leaks' | 'flow';

/** A line that was only moved down by other lines is the same line. Values that differ have their own marks. */
const withoutPositions = (key: string, value: unknown): unknown =>
  key === 'line' || key === 'column' || key === 'differs' || key === 'variables'
    ? undefined
    : key === 'sourceLine'
      ? String(value).trim()
      : value;

const list = <Field extends ListField>(
  id: Field,
  title: string,
  render: (
    items: NonNullable<Result[Field]>,
    ownFiles: ResultColumn['ownFiles'],
    column: ResultColumn,
  ) => unknown,
): Section => ({
  id,
  title,
  keyOf: ({ result }) => JSON.stringify(result?.[id] ?? [], withoutPositions),
  render(column) {
    const { result, ownFiles } = column;
    const items = result?.[id];
    // A test shows its own leaks and stack trace.
    const inTest =
      (id === 'leaks' || id === 'stackTrace') && result?.tests.some((test) => test[id as 'leaks'].length);
    // A failed generator or build script has a diagnostic for the editor, which repeats its trace and output.
    const isRepeat = id === 'diagnostics' && result?.status !== 'compile_error';
    return items?.length && !inTest && !isRepeat ? render(items, ownFiles, column) : undefined;
  },
});

/** In a longer list of tests the failures come first, or they would be out of sight. */
const SHORT_TEST_LIST = 4;
const rankOf = ({ status }: TestResult): number => (['fail', 'leak', 'panic'].includes(status) ? 0 : 1);

const TESTS = list('tests', 'Tests', (tests, own) =>
  (tests.length > SHORT_TEST_LIST ? tests.toSorted((a, b) => rankOf(a) - rankOf(b)) : tests).map((test) =>
    renderTest(test, own),
  ),
);
const FLOW = list('flow', 'Handled errors and nulls', renderFlow);
/** These share a row, so that one design's error trace stands beside another's panic. */
const FAILURE = [
  list('errorReturnTrace', 'Error return trace', (frames, own) => renderTrace('error', frames, own)),
  list('stackTrace', 'Stack trace', (frames, own) => renderTrace('stack', frames, own)),
  list('freeTrace', 'Freed at', (frames, own) => renderTrace('stack', frames, own)),
  list('leaks', 'Leaks', renderLeaks),
  list('diagnostics', 'Compile errors', (diagnostics, _, { editable = false, stale }) =>
    renderDiagnostics(diagnostics, editable && !stale),
  ),
];

/** Output of up to this many lines leaves room for a trace under it. */
const SHORT_OUTPUT = 6;

export interface Row {
  sections: Section[];
  /** Unset where only one variant has the row's content. */
  differs?: boolean;
}

/** Whether stderr ends in Zig's report of a failure, which the rows leave out. */
export const hasReport = (columns: readonly ResultColumn[]): boolean =>
  columns.some((column) => printedOf(column) !== streamOf(column, 'stderr'));

/**
 * The rows to show, most telling first: what every variant has and differs, then in one row what only some
 * have, then what is the same in all. What none has is left out.
 */
export function rowsFor(columns: readonly ResultColumn[], interleaved: boolean): Row[] {
  const outputs = interleaved ? [[INTERLEAVED]] : [[STDOUT], [hasReport(columns) ? PRINTED : STDERR]];
  const having = (sections: Section[]): number =>
    columns.filter((column) => sections.some((section) => section.render(column, columns))).length;
  const isShort = ([section]: Section[]): boolean =>
    columns.every((column) => section!.lines!(column) <= SHORT_OUTPUT + 1);
  // Rows stay put while output arrives, and a conversation with the program stays above how it ended.
  const settled = columns.every(({ phase }) => phase !== 'running');
  const leading = outputs.filter(
    (output) =>
      !settled || columns.some(({ progress }) => progress?.typed) || (columns.length > 1 && isShort(output)),
  );
  const groups = [
    ...leading,
    [TESTS],
    FAILURE,
    ...outputs.filter((output) => !leading.includes(output)),
    [FLOW],
  ].filter(having);
  if (!settled || columns.length < 2) return groups.map((sections) => ({ sections }));

  const shared = groups
    .filter((sections) => having(sections) === columns.length)
    .map((sections) => ({
      sections,
      differs: new Set(columns.map((column) => sections.map(({ keyOf }) => keyOf(column)).join())).size > 1,
    }));
  const partial = groups.filter((sections) => having(sections) < columns.length).flat();
  const rows: Row[] = [
    ...shared.filter(({ differs }) => differs),
    ...(partial.length ? [{ sections: partial }] : []),
    ...shared.filter(({ differs }) => !differs),
  ];
  // What was handled on the way leads only if nothing else tells the variants apart.
  const isFlow = ({ sections }: Row): boolean => sections[0] === FLOW;
  const othersDiffer = rows.some((row) => !isFlow(row) && row.differs !== false);
  return othersDiffer ? [...rows.filter((row) => !isFlow(row)), ...rows.filter(isFlow)] : rows;
}
