import { html, type TemplateResult } from 'lit';
import { iconButton } from '../icons.ts';
import { deleteDraft, listDrafts, writeDraft, type Draft } from '../storage/drafts.ts';
import { navigate } from '../state/navigation.ts';
import type { Store } from '../state/store.ts';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function showDrafts(store: Store): void {
  let drafts = listDrafts();
  const deleted: Draft[] = [];

  function refresh(): void {
    drafts = listDrafts();
    store.set({});
  }
  function remove(draft: Draft): void {
    deleteDraft(draft.id);
    deleted.push(draft);
    refresh();
  }
  function restore(): void {
    writeDraft(deleted.at(-1)!);
    deleted.pop();
    refresh();
  }

  const row = (draft: Draft): TemplateResult =>
    html`<li class="line">
      <button
        class="card"
        aria-current=${draft.id === store.draft?.id}
        @click=${() => navigate(store, { draft: draft.id })}
      >
        <b>${draft.pen.title || 'Untitled'}</b>
        <span class="muted"
          >${draft.pen.variants.map(({ name }) => name).join(' · ')} — ${when.format(draft.savedAt)}</span
        >
      </button>
      ${iconButton('close', `Delete the draft ${draft.pen.title}`, () => remove(draft))}
    </li>`;

  const undo = ({ pen }: Draft): TemplateResult =>
    html`<p class="line" role="status">
      <span>Deleted “${pen.title}”.</span><button @click=${restore}>Undo</button>
    </p>`;
  const render = (): TemplateResult =>
    html`<p class="line">
        <span class="muted"
          >${drafts.length ? 'Every edit is saved in this browser.' : 'None yet. Your first edit starts one, in this browser.'}</span
        >
        <button @click=${() => navigate(store, { blank: true })}>Start blank</button>
      </p>
      ${deleted.slice(-1).map(undo)}
      <ul class="group" ?hidden=${!drafts.length}>
        ${drafts.map(row)}
      </ul>`;
  store.set({ dialog: { title: 'Drafts', render } });
}
