import { css, html, type TemplateResult } from 'lit';

export const tabStyles = css`
  [role='tablist'] {
    display: flex;
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: none;
  }
  button[role='tab'] {
    flex: none;
    align-self: stretch;
    border: 0;
    border-radius: 0;
    background-color: transparent;
    color: var(--_muted);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--_accent);
    color: var(--_text);
  }
`;

/** A row of tabs that is one stop for the Tab key, with arrows to move inside it. */
export function tabs<Id>(
  label: string,
  items: [Id, unknown][],
  selected: Id,
  select: (id: Id) => void,
): TemplateResult {
  function move(event: KeyboardEvent): void {
    const at = items.findIndex(([id]) => id === selected);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + items.length) % items.length;
    select(items[index]![0]);
    (event.currentTarget as HTMLElement).querySelectorAll('button')[index]!.focus();
  }
  return html`<div role="tablist" aria-label=${label} @keydown=${move}>
    ${items.map(
      ([id, content]) =>
        html`<button
          role="tab"
          aria-selected=${id === selected}
          tabindex=${id === selected ? 0 : -1}
          @click=${() => select(id)}
        >
          ${content}
        </button>`,
    )}
  </div>`;
}
