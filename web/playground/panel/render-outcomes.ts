import { html, nothing, type TemplateResult } from 'lit';
import type { Input } from '../../../common/schema/program.ts';
import { summarize } from '../../compare/describe-difference.ts';
import { runBadge, type ResultColumn } from '../../results/run-view.ts';
import { formatMs } from '../../amounts.ts';
import { letterOf } from '../../wording.ts';
import { formatArgs, formatEnv } from '../field-formats.ts';
import type { PenInput, PenVariant } from '../pen.ts';
import type { Store } from '../state/store.ts';

const MAX_PREVIEW = 200;

export const variantHeadings = (variants: readonly PenVariant[]): TemplateResult[] =>
  variants.map(
    ({ name }, index) => html`<th scope="col"><span class="letter">${letterOf(index)}</span> ${name}</th>`,
  );

export const columnsOf = (store: Store, input: PenInput): ResultColumn[] =>
  store.pen.variants.map((variant) => store.column(variant, input));

/** Whether the variants differ on an input or, with only one, whether it fails. */
function signOf(columns: ResultColumn[]): TemplateResult {
  const found = summarize(columns);
  if (!found) return html`<span class="sign"></span>`;
  const compared = found.differs ? ['warn', 'Differs:', '≠'] : ['muted', 'Same:', '='];
  const alone = columns[0]!.result!.exitCode === 0 ? ['ok', 'Succeeds:', '✓'] : ['bad', 'Fails:', '✗'];
  const [tone, label, sign] = columns.length > 1 ? compared : alone;
  return html`<span class="sign ${tone}" role="img" aria-label=${label!}>${sign}</span>`;
}

export const preview = ({ stdin = '', args = [], env = {} }: Input): string =>
  [formatEnv(env), formatArgs(args), stdin.slice(0, MAX_PREVIEW)]
    .filter(Boolean)
    .join(' ')
    .trimEnd()
    .replaceAll('\n', '↵');

/** Chooses whose results are shown, beside the panel's tabs. */
export function inputChooser(store: Store): unknown {
  const { inputs } = store.pen;
  if (inputs.length < 2) return nothing;
  const chip = (input: PenInput): TemplateResult =>
    html`<button
      class="quiet"
      aria-pressed=${input === store.input}
      title=${preview(input.input)}
      @click=${() => store.set({ chosenInput: input.key })}
    >
      ${store.runs.started ? signOf(columnsOf(store, input)) : nothing} ${input.name || 'Unnamed'}
    </button>`;
  return html`<div class="chooser" role="group" aria-label="Input to show">${inputs.map(chip)}</div>`;
}

function outcomeRow(store: Store, input: PenInput): TemplateResult {
  const columns = columnsOf(store, input);
  const found = columns.length > 1 ? summarize(columns) : undefined;
  const time = ({ result }: ResultColumn): unknown =>
    result?.artifactBytes ? html`<span class="time muted">${formatMs(result.timings.runMs)}</span>` : nothing;
  return html`<tr @click=${() => store.set({ chosenInput: input.key, tab: 'results' })}>
    <th scope="row">
      ${signOf(columns)}
      <button class="quiet">${input.name || 'Unnamed'}</button>
      <code class="preview muted">${preview(input.input)}</code>
    </th>
    ${columns.map((column) => html`<td class=${column.stale ? 'stale' : ''}>${runBadge(column)} ${time(column)}</td>`)}
    <td class="sentence ${found?.differs ? '' : 'muted'}">${found?.sentence}</td>
  </tr>`;
}

/** Every variant on every input, with a sentence on how each row differs. */
export const renderOutcomes = (store: Store): TemplateResult =>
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
