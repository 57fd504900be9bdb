import { css } from 'lit';

export const dialogStyles = css`
  dialog {
    flex-direction: column;
    width: min(560px, 100vw - 24px);
    max-width: none;
    max-height: 86dvh;
    margin-top: 7dvh;
    padding: 0;
    border: 1px solid var(--_border);
    border-radius: 12px;
    background: var(--_surface);
    box-shadow: var(--_shadow);
    color: inherit;
    font-size: 13px;
    line-height: 1.5;
  }
  dialog[open] {
    display: flex;
  }
  dialog.wide {
    width: min(1040px, 100vw - 24px);
  }
  dialog::backdrop {
    background: #0d0b0873;
  }
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 14px 14px 8px 20px;
  }
  h2 {
    margin: 0;
    font-size: 16px;
    font-weight: 650;
    letter-spacing: -0.01em;
    overflow-wrap: anywhere;
  }
  h3 {
    margin: 0 0 2px;
    color: var(--_muted);
    font-size: 12px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .body,
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 16px;
  }
  .body {
    padding: 6px 20px 20px;
    overflow: auto;
  }
  p,
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .line > :first-child {
    flex: 1;
    min-width: 0;
  }
  .line.ends {
    justify-content: end;
  }
  .line.ends > * {
    flex: none;
  }
  .group {
    display: grid;
    gap: 4px;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 290px), 1fr));
    gap: 10px;
  }
  button.card {
    display: grid;
    align-content: start;
    justify-content: stretch;
    gap: 4px;
    width: 100%;
    height: 100%;
    padding: 12px 14px;
    border-radius: 8px;
    font-weight: 400;
    line-height: 1.45;
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  button.card[aria-current='true'] {
    border-color: var(--_accent);
  }
  .card b {
    font-size: 14px;
    font-weight: 600;
  }
  .card .warn {
    font-size: 12px;
    font-weight: 500;
  }
  .clamped {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  zigpen-editor {
    height: calc(86dvh - 84px);
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px 20px;
    margin: 0;
  }
  dd {
    margin: 0;
  }
  kbd {
    padding: 2px 6px;
    border: 1px solid var(--_border);
    border-radius: 4px;
    background: var(--_canvas);
    font: 500 12px var(--_font);
    white-space: nowrap;
  }
`;
