import { html } from 'lit';
import { comparableOutput } from '../../common/schema/comparable-output.ts';
import type { Result } from '../../common/schema/result.ts';
import { renderDiagnostics, renderFlow, renderLeaks, renderTest, renderTrace } from './render-details.ts';
import type { ResultColumn } from './run-view.ts';

/** One part of the results. It is left out when no column has anything for it. */
export interface Section {
  id: string;
  title: string;
  render(column: ResultColumn): unknown;
  /** Whether to mark the row as one where the results differ. */
  differs?(results: Result[]): boolean;
}

const stream = (name: 'stdout' | 'stderr'): Section => ({
  id: name,
  title: name,
  render(column) {
    const { result, progress } = column;
    // A compile error's stderr only repeats the diagnostics.
    const text = result?.status === 'compile_error' ? '' : (result ?? progress)?.[name];
    if (!text) return undefined;
    return html`<zigpen-output
      exportparts="output"
      .name=${name}
      .text=${text}
      .base64=${result?.[`${name}Base64`]}
      .live=${column.phase === 'running'}
    ></zigpen-output>`;
  },
  differs: (results) => new Set(results.map((result) => comparableOutput(result, name))).size > 1,
});

type ListField = 'diagnostics' | 'tests' | 'errorReturnTrace' | 'stackTrace' | 'leaks' | 'flow';

const list = <Field extends ListField>(
  id: Field,
  title: string,
  render: (items: NonNullable<Result[Field]>, ownFiles: ResultColumn['ownFiles']) => unknown,
): Section => ({
  id,
  title,
  render({ result, ownFiles }) {
    const items = result?.[id];
    return items?.length ? render(items, ownFiles) : undefined;
  },
});

/** These share a row, so that one design's error trace stands beside another's panic. */
const FAILURE = [
  list('errorReturnTrace', 'Error return trace', (frames, own) => renderTrace('error', frames, own)),
  list('stackTrace', 'Stack trace', (frames, own) => renderTrace('stack', frames, own)),
  list('leaks', 'Leaks', renderLeaks),
  list('diagnostics', 'Compile errors', renderDiagnostics),
];
const TESTS = list('tests', 'Tests', (tests, own) => tests.map((test) => renderTest(test, own)));
const STDOUT = stream('stdout');
const STDERR = stream('stderr');
const FLOW = list('flow', 'Handled errors and nulls', renderFlow);

/** After a failure stderr mostly repeats the trace, so it goes last. Otherwise it may be the main output. */
export function rowsFor(results: readonly Result[]): Section[][] {
  const traced = results.some((result) => result.errorReturnTrace.length || result.stackTrace.length);
  return [[TESTS], FAILURE, [STDOUT], ...(traced ? [[FLOW], [STDERR]] : [[STDERR], [FLOW]])];
}
