import { html, type TemplateResult } from 'lit';
import type { Example } from '../../../common/schema/comparison.ts';
import { prose } from '../../theme/prose.ts';
import { valueOf } from '../forms.ts';
import { navigate } from '../state/navigation.ts';
import type { Store } from '../state/store.ts';
import { awaited } from './awaited.ts';

function matches(example: Example, query: string): boolean {
  const { group, title, description, variants } = example;
  const text = [
    group,
    title,
    description,
    ...variants.flatMap(({ name, source, files = {} }) => [name, source, ...Object.values(files)]),
  ]
    .join(' ')
    .toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function showExamples(store: Store): void {
  let query = '';
  const card = ({ id, title, description, variants }: Example): TemplateResult =>
    html`<li>
      <button
        class="card"
        aria-current=${!store.draft && title === store.pen.title}
        @click=${() => navigate(store, { example: id })}
      >
        <b>${prose(title)}</b>
        <span class="warn">${variants.map(({ name }) => name).join(' · ')}</span>
        <span class="muted clamped">${prose(description)}</span>
      </button>
    </li>`;
  const cards = awaited(
    store,
    'Loading the examples…',
    () => store.examples(),
    (examples) => {
      const found = examples.filter((example) => matches(example, query));
      const section = (group: string): TemplateResult =>
        html`<section class="group">
          <h3>${group}</h3>
          <ul class="cards">
            ${found.filter((example) => example.group === group).map(card)}
          </ul>
        </section>`;
      return found.length
        ? [...new Set(found.map(({ group }) => group))].map(section)
        : html`<p class="muted">No example mentions that.</p>`;
    },
  );
  function search(event: Event): void {
    query = valueOf(event);
    store.set({});
  }
  const render = (): TemplateResult =>
    html`<div class="line">
        <input
          type="search"
          ?autofocus=${matchMedia('(pointer: fine)').matches}
          aria-label="Search the examples"
          placeholder="Search questions and code"
          @input=${search}
        />
        <button @click=${() => navigate(store, { blank: true })}>Start blank</button>
        <button @click=${() => navigate(store, { blank: 'project' })}>Start a project</button>
      </div>
      ${cards()}`;
  store.set({ dialog: { title: 'Examples', wide: true, render } });
}
