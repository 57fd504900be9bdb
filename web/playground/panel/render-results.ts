import { html, nothing, type TemplateResult } from 'lit';
import { describeDifference } from '../../compare/describe-difference.ts';
import { runBadge } from '../../results/run-view.ts';
import type { ResultColumn } from '../../results/sections.ts';
import '../../results/zigpen-results.ts';
import { formatMs, letterOf } from '../../wording.ts';
import { MOD } from '../dialogs/keys.ts';
import type { PenInput, PenVariant } from '../pen.ts';
import type { Store } from '../state/store.ts';

export const variantHeadings = (variants: readonly PenVariant[]): TemplateResult[] =>
  variants.map(
    ({ name }, index) => html`<th scope="col"><span class="letter">${letterOf(index)}</span> ${name}</th>`,
  );

const columnsOf = ({ pen, runs }: Store, input: PenInput): ResultColumn[] =>
  pen.variants.map((variant) => runs.column(variant, input));

function difference(columns: ResultColumn[]): TemplateResult | undefined {
  const done = columns.flatMap(({ result, ownFiles }) => (result ? { result, ownFiles } : []));
  if (columns.length < 2 || done.length < columns.length) return undefined;
  const { differs, sentence } = describeDifference(done);
  return html`<span
      class="sign ${differs ? 'warn' : 'muted'}"
      role="img"
      aria-label=${differs ? 'Differs:' : 'Same:'}
      >${differs ? '≠' : '='}</span
    >
    <span class=${differs ? '' : 'muted'}>${sentence}</span>`;
}

function outcomeRow(store: Store, input: PenInput): TemplateResult {
  const columns = columnsOf(store, input);
  const chosen = input === store.input;
  const time = ({ result }: ResultColumn): unknown =>
    result?.artifactBytes ? html`<span class="muted">${formatMs(result.timings.runMs)}</span>` : nothing;
  return html`<tr class=${chosen ? 'chosen' : ''} @click=${() => store.set({ chosenInput: input.key })}>
    <th scope="row"><button class="quiet" aria-pressed=${chosen}>${input.name || 'Unnamed'}</button></th>
    ${columns.map((column) => html`<td class=${column.stale ? 'stale' : ''}>${runBadge(column)} ${time(column)}</td>`)}
    <td class="sentence">${difference(columns)}</td>
  </tr>`;
}

const outcomeGrid = (store: Store): TemplateResult =>
  html`<div class="scroller outcomes">
    <table aria-label="Outcomes">
      <thead>
        <tr>
          <th scope="col">Input</th>
          ${variantHeadings(store.pen.variants)}
          <th scope="col" class="sentence">
            <span class=${store.pen.variants.length > 1 ? '' : 'visually-hidden'}>Difference</span>
          </th>
        </tr>
      </thead>
      <tbody>
        ${store.pen.inputs.map((input) => outcomeRow(store, input))}
      </tbody>
    </table>
  </div>`;

export function renderResults(store: Store): TemplateResult {
  const { pen, runs, input } = store;
  if (!runs.started) {
    const each = pen.variants.length > 1 ? 'each design' : 'it';
    return html`<div class="empty">
      <b>Press Run to see how ${each} fails</b>
      <p>Output, exit codes and error return traces appear here. ${MOD}-Enter also runs.</p>
    </div>`;
  }
  const columns = columnsOf(store, input);
  const sentence = difference(columns);
  const rerun = ({ detail }: HTMLElementEventMap['zigpen-rerun']): Promise<void> =>
    detail.onServer ? runs.runOnServer(pen.variants[detail.variant]!, input) : store.run();
  return html`${pen.inputs.length > 1 ? outcomeGrid(store) : nothing}
    ${sentence ? html`<p class="sentence">${sentence}</p>` : nothing}
    <zigpen-results .columns=${columns} @zigpen-rerun=${rerun}></zigpen-results>`;
}

/** For a screen reader, when a run ends. */
export function announcement(store: Store): unknown {
  if (!store.runs.started) return nothing;
  if (store.runs.busy) return 'Running.';
  const columns = columnsOf(store, store.input);
  const done = columns.flatMap(({ result, ownFiles }) => (result ? { result, ownFiles } : []));
  if (done.length < columns.length) return 'Not finished.';
  return done.length > 1 ? describeDifference(done).sentence : 'Finished.';
}
