import { html, type TemplateResult } from 'lit';

/** The widget's icons. The playground's others are apart, to keep them out of the widget's first load. */
export const PATHS = {
  play: 'M4.5 2.8v10.4L13 8z',
  stop: 'M4 4h8v8H4z',
  rename: 'M3 13l.6-3L11 2.6 13.4 5 6 12.4zM9.5 4.2l2.3 2.3',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3',
  reset: 'M2.8 2.8v3.4h3.4M3 6.2a5.3 5.3 0 11-.2 2.8',
  check: 'M3 8.5l3.3 3.3L13 4.5',
  unfold: 'M5 5.5l3-3 3 3M5 10.5l3 3 3-3',
  fold: 'M5 3l3 3 3-3M5 13l3-3 3 3',
  external: 'M9.5 2.5h4v4M13.5 2.5L8 8M12 9.5v4H2.5V4h4',
};

export function createIcons<Name extends string>(
  paths: Record<Name, string>,
): {
  icon(name: Name): TemplateResult;
  iconButton(name: Name, label: string, action: () => unknown): TemplateResult;
} {
  const icon = (name: Name): TemplateResult =>
    html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${paths[name]}></path></svg>`;
  const iconButton = (name: Name, label: string, action: () => unknown): TemplateResult =>
    html`<button type="button" class="icon" aria-label=${label} title=${label} @click=${action}>
      ${icon(name)}
    </button>`;
  return { icon, iconButton };
}

export const { icon, iconButton } = createIcons(PATHS);
