import { html, nothing } from 'lit';
import { withoutAddresses } from '../../common/schema/comparable-output.ts';
import { linesToFold } from './abridge.ts';
import { withoutReport } from '../../common/schema/printed.ts';
import type { ResultColumn, Section } from './run-view.ts';
import './zigpen-output.ts';
import type { ExactStream } from './zigpen-output.ts';
import './zigpen-prompt.ts';

type Stream = 'stdout' | 'stderr';

/** A compile error's stderr only repeats the diagnostics. */
export const streamOf = ({ result, progress }: ResultColumn, name: Stream): string =>
  result?.status === 'compile_error' ? '' : ((result ?? progress)?.[name] ?? '');

const exactOf = (column: ResultColumn, names: Stream[]): ExactStream[] =>
  names
    .map((name) => ({ name, text: streamOf(column, name), base64: column.result?.[`${name}Base64`] }))
    .filter(({ text }) => text);

export const isAsking = ({ phase, progress }: ResultColumn): boolean =>
  phase === 'running' && progress.typed?.ended === false;

function output(
  id: string,
  title: string,
  streams: Stream[],
  textOf: (column: ResultColumn) => string,
): Section {
  const keyOf = (column: ResultColumn): string =>
    withoutAddresses(textOf(column)) +
    (column.result?.stdoutBase64 && id === 'stdout' ? column.result.stdoutBase64 : '');
  return {
    id,
    title,
    keyOf,
    lines: (column) => textOf(column).split('\n', 100).length,
    render(column, all) {
      const text = textOf(column);
      const asks = isAsking(column);
      if (!text && !asks) return undefined;
      const compared =
        all.every(({ result, progress }) => result && !progress.typed) && new Set(all.map(keyOf)).size > 1;
      const prompt = html`<zigpen-prompt
        .typed=${column.progress?.typed}
        .takesFocus=${!column.stale && column === all.find(isAsking)}
      ></zigpen-prompt>`;
      return html`<zigpen-output
        exportparts="output"
        .name=${title}
        .text=${text}
        .exact=${exactOf(column, streams)}
        .live=${column.phase === 'running'}
        .folded=${compared ? linesToFold(all.map(textOf)) : 0}
        >${asks ? prompt : nothing}</zigpen-output
      >`;
    },
  };
}

export const STDOUT = output('stdout', 'stdout', ['stdout'], (column) => streamOf(column, 'stdout'));
export const STDERR = output('stderr', 'stderr', ['stderr'], (column) => streamOf(column, 'stderr'));

export const printedOf = (column: ResultColumn): string =>
  withoutReport(streamOf(column, 'stderr'), column.result);
/** What the program itself wrote to stderr. */
export const PRINTED = output('printed', 'stderr', ['stderr'], printedOf);

export const INTERLEAVED = output('output', 'Output', ['stdout', 'stderr'], ({ result, progress }) => {
  const text = progress?.output ?? '';
  return result?.tests.length ? text : withoutReport(text, result);
});
