import { summarize } from './describe-difference.ts';
import { letterOf } from '../wording.ts';
import { isAsking, printedOf, streamOf } from '../results/output-sections.ts';
import type { ResultColumn } from '../results/run-view.ts';
import { ESCAPE_SEQUENCE } from '../results/ansi.ts';

/** More would keep a listener from the rest of the page. */
const MAX_SPOKEN = 300;

const withoutEscapes = (text: string): string => text.replace(ESCAPE_SEQUENCE, '').trim();

function spokenResult(column: ResultColumn): string {
  const [diagnostic] = column.result!.diagnostics;
  const text = withoutEscapes(
    [streamOf(column, 'stdout'), printedOf(column), column.result!.panic, diagnostic?.message]
      .filter(Boolean)
      .join('\n'),
  );
  return text.length > MAX_SPOKEN ? `${text.slice(0, MAX_SPOKEN)}… The rest is in the results.` : text;
}

/** What a screen reader says of a run: that it waits for input and what it asked, or how it ended and what it printed. */
export function announce(columns: readonly ResultColumn[]): string {
  const asking = columns.find(isAsking);
  if (asking)
    return `${withoutEscapes(asking.progress!.output).slice(-MAX_SPOKEN)}\nWaiting for input.`.trim();
  if (columns.some(({ phase }) => phase === 'running')) return 'Running.';
  const summary = summarize(columns);
  if (!summary) return 'Not finished.';
  const outputs = columns.map((column, index) => {
    const text = spokenResult(column);
    return text && ` Output${columns.length > 1 ? ` of ${letterOf(index)}` : ''}: ${text}`;
  });
  return summary.sentence + outputs.join('');
}
