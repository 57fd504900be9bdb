import { html, type TemplateResult } from 'lit';
import { stripAnsi } from '../../results/ansi.ts';
import { letterOf, messageOf } from '../../wording.ts';
import { choice } from '../forms.ts';
import type { PenVariant } from '../pen.ts';
import type { Store } from '../state/store.ts';

const chosen = { left: 0, right: 1, subject: '' };
let loading: Promise<unknown> | undefined;

export function renderDiff(store: Store): TemplateResult {
  function choose(change: Partial<typeof chosen>): void {
    Object.assign(chosen, change);
    store.set({});
  }

  function textOf(variant: PenVariant, subject: string): string | undefined {
    if (subject === '/stdout' || subject === '/stderr') {
      const output = store.column(variant, store.input).result?.[subject === '/stdout' ? 'stdout' : 'stderr'];
      return output && stripAnsi(output);
    }
    const content = variant.program.files[subject] ?? '';
    return typeof content === 'string' ? content : content.base64.replace(/.{76}/g, '$&\n');
  }

  function body(file: string, left?: string, right?: string): TemplateResult {
    if (left === undefined || right === undefined)
      return html`<p class="empty">Run both to compare their output.</p>`;
    if (left === right) return html`<p class="empty">They are the same.</p>`;
    loading ??= import('../../compare/zigpen-diff.ts').then(
      () => store.set({}),
      (error: unknown) => store.set({ notice: { text: messageOf(error), problem: true } }),
    );
    if (!customElements.get('zigpen-diff'))
      return html`<p class="empty"><span class="spinner"></span> Loading…</p>`;
    return html`<zigpen-diff .file=${file} .left=${left} .right=${right}></zigpen-diff>`;
  }

  const { variants } = store.pen;
  const left = variants[chosen.left] ?? variants[0]!;
  const right = variants[chosen.right] ?? variants.at(-1)!;
  const names = variants.map(({ name }, index) => [index, `${letterOf(index)}: ${name}`] as const);
  // The streams' ids start with a slash, which no file's name can.
  const subjects = [
    ...Object.keys({ ...left.program.files, ...right.program.files }).map((file) => [file, file] as const),
    ...['stdout', 'stderr'].map((stream) => [`/${stream}`, `${stream} on “${store.input.name}”`] as const),
  ];
  const [subject] =
    subjects.find(([id]) => id === chosen.subject) ??
    subjects.find(([id]) => !id.startsWith('/') && textOf(left, id) !== textOf(right, id)) ??
    subjects[0]!;
  return html`<div class="tools">
      ${choice('What to compare', subjects, subject, (subject) => choose({ subject }))}
      <span class="muted">from</span>
      ${choice('From', names, variants.indexOf(left), (left) => choose({ left }))}
      <span class="muted">to</span>
      ${choice('To', names, variants.indexOf(right), (right) => choose({ right }))}
    </div>
    ${body(subject.replace(/^\//, ''), textOf(left, subject), textOf(right, subject))}`;
}
