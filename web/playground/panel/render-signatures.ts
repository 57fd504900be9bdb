import { html, nothing, type TemplateResult } from 'lit';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import type { Signature } from '../../../common/schema/diagnostic.ts';
import { emit } from '../../define-element.ts';
import { highlight } from '../../syntax/highlight.ts';
import { plural } from '../../amounts.ts';
import type { Analysis } from '../state/analyses.ts';
import type { Store } from '../state/store.ts';
import { variantHeadings } from './render-outcomes.ts';

const titleOf = ({ file, name }: Signature): string => (file === ROOT_FILE ? name : `${file}: ${name}`);

function signatureCell(
  { file, line, returnType, errors, returnSize }: Signature,
  variant: number,
): TemplateResult {
  const jump = (event: Event): void => emit(event.target!, 'zigpen-jump', { file, line, column: 1, variant });
  return html`<button class="quiet" @click=${jump}><code>${highlight(returnType)}</code></button>
    <span class="size muted">${plural(returnSize, 'byte')}</span>
    ${
      errors
        ? html`<div class="members">
            ${errors.length ? errors.map((name) => html`<span class="badge bad">${name}</span>`) : html`<span class="muted">Its error set is empty.</span>`}
          </div>`
        : nothing
    }`;
}

function whyNone({ state, signatures, failure }: Analysis): unknown {
  if (failure) return failure;
  if (state === 'errors') return 'Does not compile';
  return signatures ? 'No such function' : html`<span class="spinner"></span> Asking the compiler…`;
}

/** Functions of the same name share a row, so that their return types stand side by side. */
export function renderSignatures({ pen, analyses }: Store): TemplateResult {
  const columns = pen.variants
    .map(({ key }) => analyses.of(key))
    .map((analysis) => (analysis.state === 'errors' ? { ...analysis, signatures: undefined } : analysis));
  const titles = new Set(columns.flatMap(({ signatures = [] }) => signatures.map(titleOf)));
  const cell = (title: string, analysis: Analysis, variant: number): TemplateResult => {
    const found = analysis.signatures?.find((signature) => titleOf(signature) === title);
    return html`<td>
      ${found ? signatureCell(found, variant) : html`<span class="muted">${whyNone(analysis)}</span>`}
    </td>`;
  };
  return html`<div class="scroller signatures">
      <table aria-label="Signatures">
        <thead>
          <tr>
            <th scope="col">Function</th>
            ${variantHeadings(pen.variants)}
          </tr>
        </thead>
        <tbody>
          ${[...(titles.size ? titles : ['…'])].map(
            (title) =>
              html`<tr>
                <th scope="row"><code>${title}</code></th>
                ${columns.map((analysis, variant) => cell(title, analysis, variant))}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    <p class="tools muted">
      Error sets are as the compiler infers them, and sizes are for wasm with each variant’s usize. Generic
      functions are left out.
    </p>`;
}
