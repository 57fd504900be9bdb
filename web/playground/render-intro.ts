import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import { LIMITS } from '../../common/schema/limits.ts';
import { MAX_DESCRIPTION_LENGTH } from '../../common/schema/snippet-limits.ts';
import { prose } from '../theme/prose.ts';
import { nameField, valueOf } from './forms.ts';
import { icon, iconButton } from './icons.ts';
import { addVariant } from './state/edits.ts';
import type { Store } from './state/store.ts';

export const titleField = (store: Store): TemplateResult =>
  nameField('Title', store.pen.title, (title) => store.edit({ title }));

const focus = (field?: Element): void => queueMicrotask(() => (field as HTMLElement | undefined)?.focus());

function description(store: Store): TemplateResult {
  const text = store.pen.description;
  const edit = (editingDescription: boolean) => () => store.set({ editingDescription });
  if (store.editingDescription) {
    return html`<textarea
        aria-label="Description"
        placeholder="What to look at. Put code in backticks."
        maxlength=${MAX_DESCRIPTION_LENGTH}
        .value=${live(text)}
        ${ref(focus)}
        @input=${(event: Event) => store.edit({ description: valueOf(event) })}
        @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && edit(false)()}
      ></textarea>
      <button @click=${edit(false)}>Done</button>`;
  }
  if (!text)
    return html`<button class="quiet muted" @click=${edit(true)}>
      ${icon('rename')} Add a description
    </button>`;
  return html`<p tabindex="0">${prose(text)}</p>
    ${iconButton('rename', 'Edit the description', edit(true))}`;
}

/** The pen's description. On a narrow screen its title is here too, since the toolbar has no room for it. */
export const renderIntro = (store: Store, withTitle: boolean): TemplateResult =>
  html`<div class="intro">
    ${withTitle ? titleField(store) : nothing}
    <div class="description">${description(store)}</div>
    <button
      class="add"
      aria-label="Add a variant"
      ?disabled=${store.pen.variants.length >= LIMITS.variants}
      @click=${() => addVariant(store)}
    >
      ${icon('plus')}<span>Add a variant</span>
    </button>
  </div>`;
