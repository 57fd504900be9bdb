import { css } from 'lit';

/** The row of controls at the top of a tab. */
export const toolStyles = css`
  .tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
    padding: 6px 16px;
  }
  .tools select {
    max-width: 100%;
  }
`;

export const panelStyles = css`
  :host {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    container-type: inline-size;
    min-height: 0;
    background: var(--_surface);
    font-size: 13px;
    line-height: 1.5;
  }
  .top {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 16px;
    padding: 0 6px;
    border-bottom: 1px solid var(--_border);
    background: var(--_canvas);
  }
  .top [role='tablist'] {
    flex-wrap: wrap;
  }
  .top [role='tab'] {
    height: 32px;
    padding-inline: 8px;
  }
  @container (max-width: 420px) {
    .top [role='tab'] {
      padding-inline: 5px;
      font-size: 12px;
    }
  }
  .views {
    padding: 6px 10px 0;
  }
  .views [role='tab'] {
    min-height: 26px;
    border-radius: 13px;
  }
  .views [aria-selected='true'] {
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  .chooser {
    display: flex;
    align-items: center;
    gap: 2px;
    height: 32px;
    overflow-x: auto;
  }
  .chooser button {
    flex: none;
    gap: 3px;
    min-height: 24px;
    padding: 0 8px;
    color: var(--_muted);
    font-size: 12px;
  }
  .chooser [aria-pressed='true'] {
    border-color: var(--_border);
    background-color: var(--_surface);
    color: var(--_text);
  }
  .count {
    padding: 0 5px;
    border-radius: 8px;
    background: var(--_hover);
    font-size: 11px;
    line-height: 16px;
  }
  [role='tabpanel'] {
    grid-row: 3;
    position: relative;
    overflow: auto;
  }
  p {
    margin: 0;
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 32px 20px 16px;
    color: var(--_muted);
    text-align: center;
  }
  .empty b {
    color: var(--_text);
    font-size: 15px;
    font-weight: 600;
  }
  .scroller {
    position: relative;
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 4px 16px;
    border-bottom: 1px solid var(--_border);
    font-weight: 400;
    text-align: start;
  }
  thead th {
    padding-block: 6px;
    color: var(--_muted);
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
  }
  thead .letter {
    margin-right: 4px;
  }
  .outcomes :is(td, th):not(.sentence) {
    white-space: nowrap;
  }
  .outcomes .sentence {
    width: 100%;
    min-width: 260px;
  }
  .outcomes tbody tr {
    cursor: pointer;
  }
  .outcomes tbody tr:hover {
    background: var(--_canvas);
  }
  .outcomes th button {
    min-height: 24px;
    padding: 0 4px;
  }
  .time,
  .preview,
  .size {
    margin-left: 4px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  .stale .badge {
    background: none;
    color: var(--_muted);
  }
  .preview {
    display: inline-block;
    max-width: 18ch;
    overflow: hidden;
    text-overflow: ellipsis;
    vertical-align: -5px;
  }
  .sign {
    display: inline-block;
    width: 12px;
    font-weight: 700;
  }
  .releases {
    margin: 0;
    padding: 0;
    border-top: 1px solid var(--_border);
    list-style: none;
  }
  .release {
    position: relative;
    border-bottom: 1px solid var(--_border);
  }
  .release.changed {
    border-bottom: 2px solid var(--_accent);
  }
  .release summary {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 10px;
    min-height: 32px;
    padding: 2px 72px 2px 16px;
    cursor: pointer;
  }
  .release summary::before {
    color: var(--_muted);
    content: '▸' / '';
  }
  .release [open] summary::before {
    content: '▾' / '';
  }
  .release b {
    width: 3.4em;
  }
  .release summary code {
    flex: 1 1 0;
    overflow: hidden;
    font-size: 12px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .release > :last-child {
    position: absolute;
    top: 4px;
    right: 16px;
    min-height: 24px;
    font-size: 12px;
    line-height: 22px;
  }
  .signatures :is(td, th) {
    padding-block: 8px;
    vertical-align: baseline;
  }
  .signatures td {
    min-width: 220px;
  }
  .signatures button {
    min-height: 24px;
    padding: 0;
    text-align: start;
    white-space: normal;
  }
  .members {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    margin-top: 4px;
  }
  .members .badge {
    padding: 0 6px;
    font-weight: 500;
  }
  .input {
    display: grid;
    grid-template-columns: 160px 2fr 1.5fr 1.5fr 96px auto;
    align-items: start;
    gap: 8px 12px;
    padding: 10px 10px 12px 16px;
    border-bottom: 1px solid var(--_border);
  }
  .input > * {
    min-width: 0;
  }
  .input .name {
    border-color: var(--_border);
    font-weight: 600;
  }
  .input > button {
    margin-top: 22px;
  }
  ${toolStyles}
  zigpen-diff {
    border-top: 1px solid var(--_border);
  }
  @container (width < 900px) {
    .outcomes :is(.time, .preview) {
      display: none;
    }
    .outcomes :is(td, th) {
      padding-right: 0;
    }
    .outcomes td,
    .outcomes th + th {
      padding-left: 8px;
    }
    .input {
      grid-template-columns: 1fr auto;
    }
    .input > :not(:first-child, button) {
      grid-column: 1 / -1;
    }
    .input > button {
      grid-area: 1 / 2;
    }
  }
`;
