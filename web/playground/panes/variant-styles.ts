import { css } from 'lit';

export const variantStyles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    container-type: inline-size;
    min-width: 0;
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
  zigpen-editor,
  .placeholder,
  .binary {
    flex: 1;
    min-height: 0;
  }
  .bar {
    display: flex;
    align-items: center;
    min-width: 0;
  }
  .bar button.icon {
    width: 26px;
    min-height: 24px;
  }
  .top {
    flex: none;
    height: 33px;
    padding: 0 8px 0 16px;
    border-bottom: 1px solid var(--_border);
  }
  .name {
    flex: none;
    max-width: 36%;
    min-height: 26px;
    margin-left: 2px;
    padding: 2px 6px;
    font-weight: 600;
    field-sizing: content;
  }
  .files {
    flex: 1;
    align-self: stretch;
  }
  .build {
    flex: none;
    gap: 2px;
    height: 27px;
    padding: 0 16px 0 12px;
    border-top: 1px solid var(--_border);
    color: var(--_muted);
    font-size: 12px;
    white-space: nowrap;
  }
  .build select {
    flex: none;
    min-height: 24px;
    padding: 0 2px;
    font-size: 12px;
    field-sizing: content;
  }
  .modes {
    display: flex;
    margin-right: 4px;
  }
  .modes label {
    position: relative;
    display: block;
    padding: 2px 7px;
    border-radius: 5px;
    cursor: pointer;
  }
  .modes input {
    position: absolute;
    width: 100%;
    height: 100%;
    min-height: 0;
    margin: 0;
    opacity: 0;
    cursor: pointer;
    inset: 0;
  }
  .modes label:has(:checked) {
    background: color-mix(in srgb, var(--_accent) 22%, transparent);
    color: var(--_text);
  }
  .modes label:has(:focus-visible) {
    outline: 2px solid var(--_accent-text);
  }
  .status {
    flex: 1;
    overflow: hidden;
    text-align: end;
    text-overflow: ellipsis;
  }
  @container (width < 500px) {
    zigpen-editor {
      --zigpen-code-size: 12px;
    }
    .wide {
      display: none;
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
  .delay {
    margin: 0;
    padding: 3px 16px;
    background: color-mix(in srgb, var(--_accent) 13%, transparent);
    font-size: 12px;
  }
  .errors {
    flex: none;
    max-height: min(7.5em, 30%);
    padding: 2px 16px;
    overflow: auto;
    font-size: 12px;
    line-height: 18px;
    border-top: 1px solid var(--_border);
    background: color-mix(in srgb, var(--_error) 4%, transparent);
  }
  .errors button {
    min-height: 24px;
    padding: 0 6px;
    font-size: 12px;
  }
  .errors button.fix {
    margin: 1px 0;
    text-align: start;
    white-space: normal;
  }
  .errors button.problem {
    display: block;
    padding: 0;
    color: var(--_error);
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .errors p {
    margin: 0;
    color: var(--_text);
  }
`;
