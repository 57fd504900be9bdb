// Loaded when a widget has several files.
import { css, html, type TemplateResult } from 'lit';
import { adoptStyles } from '../light-element.ts';

const fileStyles = css`
  .files {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
  }
  button.file {
    border: 0;
    border-radius: 0;
    background-color: transparent;
    color: var(--_muted);
    font: 12px var(--_mono);
  }
  button.file[aria-pressed='true'] {
    box-shadow: inset 0 -2px var(--_accent);
    color: var(--_text);
  }
`;

export function renderFiles(
  pane: { file: string; tabs: string[] },
  root: ShadowRoot,
  onChange: () => void,
): TemplateResult {
  adoptStyles(root, fileStyles);
  const button = (file: string): TemplateResult => {
    const choose = (): void => {
      pane.file = file;
      onChange();
    };
    return html`<button class="file" aria-pressed=${file === pane.file} @click=${choose}>${file}</button>`;
  };
  return html`<div class="files" role="group" aria-label="Files">${pane.tabs.map(button)}</div>`;
}
