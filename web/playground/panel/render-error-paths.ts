import { css, html, nothing, type TemplateResult } from 'lit';
import { describeCoverage } from '../../../common/failures/coverage.ts';
import { describeFailure, placeText } from '../../../common/failures/failure-text.ts';
import { summarizeSearch } from '../../../common/failures/summary.ts';
import type { Failure } from '../../../common/schema/failure.ts';
import type { Finding, InjectReply, Outcome, Point } from '../../../common/schema/inject.ts';
import type { Result } from '../../../common/schema/result.ts';
import { emit } from '../../define-element.ts';
import { waitingFor } from '../../execution/run-state.ts';
import type { Jump } from '../../results/place.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import { prose } from '../../theme/prose.ts';
import { letterOf } from '../../wording.ts';
import { replacing, type PenVariant } from '../pen.ts';
import { editAndRun } from '../state/edits.ts';
import type { Seen } from '../state/error-paths.ts';
import type { Store } from '../state/store.ts';
import { variantHeadings } from './render-outcomes.ts';

const MAX_COMPARED = 40;

const isFinding = (outcome: Outcome): boolean => outcome !== 'handled' && outcome !== 'returned';

const badge = (outcome: Outcome, count = 1): TemplateResult =>
  html`<span class="badge ${isFinding(outcome) ? 'bad' : 'ok'}"
    >${outcome.replace('_', ' ')}${count > 1 ? ` ×${count}` : ''}</span
  >`;

const columnOf = ({ name, program }: PenVariant, result: Result): ResultColumn => ({
  phase: 'done',
  progress: waitingFor(''),
  result,
  name,
  ownFiles: Object.keys(program.files),
});

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

const failButton = (store: Store, { key }: PenVariant, fail: Failure, stale: boolean): TemplateResult =>
  html`<button
    ?disabled=${stale}
    title=${describeFailure(fail)}
    @click=${() => editAndRun(store, key, { fail })}
  >
    Make this fail
  </button>`;

const jumpButton = ({ file, line, column }: Jump, label: unknown, fix?: Jump['fix']): TemplateResult =>
  html`<button
    class=${fix ? 'fix' : 'quiet where'}
    @click=${({ target }: Event) => emit(target!, 'zigpen-jump', { file, line, column, fix })}
  >
    ${label}
  </button>`;

function renderFinding(
  store: Store,
  variant: PenVariant,
  { points }: InjectReply,
  finding: Finding,
  stale: boolean,
): TemplateResult {
  const { fail, result } = points[finding.points[0]!]!;
  const others = finding.points.length - 1;
  return html`<li class="finding">
    <p>${badge(finding.outcome)} ${jumpButton(finding, finding.message)}</p>
    <p>When ${describeFailure(fail)}${others > 0 ? `, and at ${others} more` : ''}.</p>
    ${finding.caveat ? html`<p class="muted">${finding.caveat}</p>` : nothing}
    <p ?hidden=${stale}>
      ${failButton(store, variant, fail, stale)}
      ${finding.fix ? jumpButton(finding, prose(finding.fix.title), finding.fix) : nothing}
    </p>
    <details>
      <summary>Its trace and values</summary>
      <zigpen-results offline .columns=${[columnOf(variant, result!)]}></zigpen-results>
    </details>
  </li>`;
}

function renderPlace(store: Store, variant: PenVariant, points: Point[], stale: boolean): TemplateResult {
  const shown = points.find(({ outcome }) => isFinding(outcome)) ?? points[0]!;
  return html`<li>
    ${jumpButton(shown, placeText(shown))} <span class="muted">${shown.kind}</span>
    ${groupBy(points, ({ outcome }) => outcome).map((same) => badge(same[0]!.outcome, same.length))}
    ${failButton(store, variant, shown.fail, stale)}
  </li>`;
}

function renderSearch(store: Store, variant: PenVariant, index: number): TemplateResult {
  const search = store.errorPaths.of(variant, store.input);
  const { reply, phase, failure, stale = false } = search ?? {};
  const claim = ({ detail }: CustomEvent<Jump>): void => void (detail.variant = index);
  const heading =
    store.pen.variants.length > 1 &&
    html`<span class="letter">${letterOf(index)}</span> <b>${variant.name}</b>`;
  const places = groupBy(reply?.points ?? [], (point) => `${point.kind} ${placeText(point)}`).sort(
    ([a], [b]) => a!.file.localeCompare(b!.file) || a!.line - b!.line || a!.column - b!.column,
  );
  const tried = reply?.points.length ?? 0;
  const notices = [
    ...(stale ? ['Edited since this search.'] : []),
    ...(failure
      ? [failure]
      : phase === 'stopped'
        ? [`Stopped, with ${reply?.untried ?? 'all'} left to try.`]
        : []),
    ...(reply ? [...reply.notices, ...reply.result.notices] : []),
  ];
  return html`<section class="search" aria-label="Error paths of ${letterOf(index)}" @zigpen-jump=${claim}>
    <p>
      ${heading || nothing} ${reply ? summarizeSearch(reply) : phase === 'running' ? 'Compiling…' : nothing}
    </p>
    ${phase === 'running' && reply ? html`<progress aria-label="Failures tried" value=${tried} max=${tried + reply.untried}></progress>` : nothing}
    ${notices.map((notice) => html`<p class="warn">${prose(notice)}</p>`)}
    <ul aria-label="Findings">
      ${reply?.findings.map((finding) => renderFinding(store, variant, reply, finding, stale))}
    </ul>
    <details ?hidden=${places.length === 0}>
      <summary>Every place that was made to fail</summary>
      <ul class="places">
        ${places.map((points) => renderPlace(store, variant, points, stale))}
      </ul>
    </details>
  </section>`;
}

const SUBJECTS = { allocation: 'Allocation', io: 'System call', call: 'Call' };

/** A cell for each variant. */
type Row = (Seen | undefined)[];

/** Designs share no lines, so "the same thing" is the nth place to fail with one kind of error. */
function sameFailures(store: Store): [title: string, cells: Row][] {
  const rows = new Map<string, Row>();
  const { variants } = store.pen;
  variants.forEach((variant, index) => {
    const runs = store.errorPaths.of(variant, store.input)?.seen ?? [];
    for (const same of groupBy(
      runs,
      ({ point: { kind, error, persists } }) => `${kind} ${error} ${persists}`,
    )) {
      same.forEach((run, nth) => {
        const { kind, error, persists } = run.point;
        const title = `${SUBJECTS[kind]} ${nth + 1}: ${error ?? 'null'}${persists ? ', and all later' : ''}`;
        if (!rows.has(title)) rows.set(title, Array<undefined>(variants.length).fill(undefined));
        rows.get(title)![index] = run;
      });
    }
  });
  const rank = ([, cells]: [string, Row]): number =>
    (cells.some((cell) => cell && isFinding(cell.point.outcome)) ? 0 : 2) +
    Number(cells.find(Boolean)!.point.kind === 'call');
  return [...rows].filter(([, cells]) => cells.filter(Boolean).length > 1).sort((a, b) => rank(a) - rank(b));
}

function renderSideBySide(store: Store): unknown {
  const rows = sameFailures(store).slice(0, MAX_COMPARED);
  if (rows.length === 0) return nothing;
  const { variants } = store.pen;
  const stale = variants.some((variant) => store.errorPaths.of(variant, store.input)?.stale);
  function cell(run: Seen | undefined): TemplateResult {
    if (!run) return html`<td class="muted">Nothing like it</td>`;
    const { point, ending, printed } = run;
    return html`<td>
      <span class="badge ${ending.tone}">${ending.text}</span>
      ${isFinding(point.outcome) ? badge(point.outcome) : nothing}
      <pre>${printed}</pre>
    </td>`;
  }
  function failAll(cells: Row): void {
    const failing = variants.map((each, index) => ({
      ...each,
      program: { ...each.program, fail: cells[index]?.point.fail },
    }));
    store.edit({ variants: failing });
    void store.run();
  }
  return html`<div class="scroller outcomes same-failures">
    <table aria-label="What each design's user sees">
      <thead>
        <tr>
          <th scope="col">What fails</th>
          ${variantHeadings(variants)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ([title, cells]) =>
            html`<tr @click=${() => stale || failAll(cells)}>
              <th scope="row">
                <button class="quiet" ?disabled=${stale} title="Make this fail in each">${title}</button>
              </th>
              ${cells.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

export function renderErrorPaths(store: Store): TemplateResult {
  const { errorPaths, pen, input } = store;
  const hasCoverage = pen.variants.every(({ program }) => program.coverage);
  function toggleCoverage(): void {
    const coverage = !hasCoverage || undefined;
    const variants = pen.variants.reduce(
      (all, { key, program }) => replacing(all, key, { program: { ...program, coverage } }),
      pen.variants,
    );
    store.edit({ variants });
    if (!coverage) return;
    void store.run();
    store.set({ tab: 'error-paths' });
  }
  const covered = pen.variants.flatMap((variant, index) => {
    const coverage = store.coverageOf(variant);
    return coverage
      ? `${pen.variants.length > 1 ? `${letterOf(index)}: ` : ''}${describeCoverage(coverage)}.`
      : [];
  });
  const hasSearch = pen.variants.some((variant) => errorPaths.of(variant, input));
  return html`<div class="tools">
      ${
        errorPaths.busy
          ? html`<button @click=${() => errorPaths.stop()}>Stop the search</button>`
          : html`<button @click=${() => errorPaths.start(pen.variants, input)}>Find failures</button>`
      }
      <button class="toggle" aria-pressed=${hasCoverage} @click=${toggleCoverage}>Mark what never ran</button>
      <span class="muted">${covered.join(' ')}</span>
    </div>
    ${
      hasSearch
        ? html`<div class="searches">
              ${pen.variants.map((variant, index) => renderSearch(store, variant, index))}
            </div>
            ${renderSideBySide(store)}`
        : html`<div class="empty">
            <b>Find the failures that have not happened yet</b>
            <p>
              ${prose('Runs the program again and again. Each time one allocation, system call or `try` fails.')}
            </p>
          </div>`
    }`;
}

export const errorPathStyles = css`
  .toggle[aria-pressed='true'] {
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  .searches {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
    gap: 0 24px;
    padding: 0 16px 8px;
  }
  .search p {
    margin: 4px 0;
  }
  .search ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .search progress {
    width: 100%;
  }
  .search .where {
    height: auto;
    padding-inline: 4px;
    text-align: start;
    white-space: normal;
  }
  .finding {
    margin: 8px 0;
    padding-left: 10px;
    border-left: 2px solid var(--_error);
  }
  .places li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 8px;
    padding: 2px 0;
  }
  .places li > :last-child {
    margin-left: auto;
  }
  .same-failures pre {
    margin: 2px 0 0;
    font: 12px / 1.4 var(--_mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
`;
