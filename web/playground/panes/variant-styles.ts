import { css } from 'lit';

export const variantStyles = css`
  :host {
    position: relative;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    container-type: inline-size;
    min-height: 0;
    background: var(--_surface);
  }
  :host([dropping])::after {
    position: absolute;
    z-index: 300;
    display: grid;
    place-items: center;
    border: 2px dashed var(--_accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--_surface) 88%, transparent);
    font-weight: 600;
    content: 'Drop files to add them to this variant';
    pointer-events: none;
    inset: 8px;
  }
  .top {
    display: grid;
    grid-template: 'naming build' 36px 'files files' 32px / minmax(0, 1fr) auto;
    padding: 0 8px 0 16px;
    border-bottom: 1px solid var(--_border);
  }
  .bar {
    display: flex;
    align-items: center;
    min-width: 0;
  }
  .naming {
    grid-area: naming;
    gap: 2px;
  }
  .build {
    grid-area: build;
  }
  .name {
    max-width: 100%;
    font-weight: 600;
    field-sizing: content;
  }
  select.seamless {
    padding-inline: 4px;
    color: var(--_muted);
    font-size: 12px;
    field-sizing: content;
  }
  .files {
    grid-area: files;
    margin-left: -10px;
  }
  @container (width < 500px) {
    zigpen-editor {
      --zigpen-code-size: 12px;
    }
  }
  @container (width >= 590px) {
    .top {
      grid-template: 'naming files build' 40px / fit-content(32%) minmax(0, 1fr) auto;
    }
    .files {
      margin-left: 6px;
    }
  }
  .files [role='tablist'] {
    align-self: stretch;
  }
  .files [role='tab'] {
    font: 400 12px var(--_mono);
  }
  .gap {
    flex: 1;
  }
  .placeholder {
    margin: 0;
    padding: 8px 12px 8px 48px;
    overflow: hidden;
    font-size: var(--_code-size);
    line-height: 1.55;
  }
  .binary {
    display: grid;
    place-content: center;
    justify-items: center;
    font-size: 13px;
  }
  .status {
    max-height: 7.5em;
    padding: 3px 16px 4px;
    overflow: auto;
    color: var(--_muted);
    font-size: 12px;
    line-height: 18px;
  }
  .status.errors {
    padding-block: 5px 6px;
    border-top: 1px solid var(--_border);
    background: color-mix(in srgb, var(--_error) 4%, transparent);
  }
  .status button {
    min-height: 24px;
    padding: 0 6px;
    font-size: 12px;
  }
  .status button.problem {
    display: block;
    padding: 0;
    color: var(--_error);
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .status p {
    margin: 0;
    color: var(--_text);
  }
`;
