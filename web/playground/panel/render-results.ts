import { html, nothing, type TemplateResult } from 'lit';
import type { Input } from '../../../common/schema/program.ts';
import { summarize } from '../../compare/describe-difference.ts';
import { runBadge, type ResultColumn } from '../../results/run-view.ts';
import '../../results/zigpen-results.ts';
import { formatMs, letterOf } from '../../wording.ts';
import { MOD } from '../dialogs/keys.ts';
import { formatArgs, formatEnv } from '../field-formats.ts';
import type { PenInput, PenVariant } from '../pen.ts';
import type { Store } from '../state/store.ts';

export const variantHeadings = (variants: readonly PenVariant[]): TemplateResult[] =>
  variants.map(
    ({ name }, index) => html`<th scope="col"><span class="letter">${letterOf(index)}</span> ${name}</th>`,
  );

const columnsOf = (store: Store, input: PenInput): ResultColumn[] =>
  store.pen.variants.map((variant) => store.column(variant, input));

const difference = (columns: ResultColumn[]): ReturnType<typeof summarize> =>
  columns.length > 1 ? summarize(columns) : undefined;

const sign = (differs: boolean): TemplateResult =>
  html`<span
    class="sign ${differs ? 'warn' : 'muted'}"
    role="img"
    aria-label=${differs ? 'Differs:' : 'Same:'}
    >${differs ? '≠' : '='}</span
  >`;

const MAX_PREVIEW = 200;

const preview = ({ stdin = '', args = [], env = {} }: Input): string =>
  [formatEnv(env), formatArgs(args), stdin.slice(0, MAX_PREVIEW)]
    .filter(Boolean)
    .join(' ')
    .trimEnd()
    .replaceAll('\n', '↵');

function outcomeRow(store: Store, input: PenInput, chosen: boolean): TemplateResult {
  const columns = columnsOf(store, input);
  const found = difference(columns);
  const time = ({ result }: ResultColumn): unknown =>
    result?.artifactBytes ? html`<span class="time muted">${formatMs(result.timings.runMs)}</span>` : nothing;
  return html`<tr class=${chosen ? 'chosen' : ''} @click=${() => store.set({ chosenInput: input.key })}>
    <th scope="row">
      ${found ? sign(found.differs) : html`<span class="sign"></span>`}
      <button class="quiet" aria-pressed=${chosen}>${input.name || 'Unnamed'}</button>
      <code class="preview muted">${preview(input.input)}</code>
    </th>
    ${columns.map((column) => html`<td class=${column.stale ? 'stale' : ''}>${runBadge(column)} ${time(column)}</td>`)}
    <td class="sentence ${found?.differs ? '' : 'muted'}">${found?.sentence}</td>
  </tr>`;
}

const outcomeGrid = (store: Store, chosen: PenInput): TemplateResult =>
  html`<div class="scroller outcomes ${store.pen.variants.length > 2 ? 'crowded' : ''}">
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
        ${store.pen.inputs.map((input) => outcomeRow(store, input, input === chosen))}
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
  const found = difference(columns);
  const rerun = ({ detail }: HTMLElementEventMap['zigpen-rerun']): Promise<void> =>
    detail.onServer ? store.runOnServer(pen.variants[detail.variant]!) : store.run();
  return html`${pen.inputs.length > 1 ? outcomeGrid(store, input) : nothing}
    ${found ? html`<p class="sentence">${sign(found.differs)} ${found.sentence}</p>` : nothing}
    <zigpen-results .columns=${columns} @zigpen-rerun=${rerun}></zigpen-results>`;
}

/** For a screen reader, when a run ends. */
export function announcement(store: Store): unknown {
  if (!store.runs.started) return nothing;
  return store.runs.busy
    ? 'Running.'
    : (summarize(columnsOf(store, store.input))?.sentence ?? 'Not finished.');
}
