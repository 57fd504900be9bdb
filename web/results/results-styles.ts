import { css } from 'lit';

export const resultsStyles = css`
  :host([offers-replay]) {
    --_moment-display: inline-flex;
  }
  :host {
    display: block;
    container-type: inline-size;
    background: var(--_surface);
    font-size: 13px;
    line-height: 1.5;
  }
  .row {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr));
    overflow: hidden;
  }
  .row + .row {
    border-top: 1px solid var(--_border);
  }
  .column {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
    padding: 0 16px;
    box-shadow: -1px 0 var(--_border);
  }
  .column:has(> :not([hidden])) {
    padding-block: 5px;
  }
  [part~='outcome'] {
    container-type: inline-size;
  }
  @container (width < 450px) {
    .size {
      display: none;
    }
  }
  .more {
    position: relative;
    min-height: 26px;
    border-top: 1px solid var(--_border);
    color: var(--_muted);
    font-size: 12px;
  }
  .more summary,
  .more label {
    width: fit-content;
    padding: 4px 16px;
    cursor: pointer;
  }
  .more .row {
    color: var(--_text);
  }
  .more label {
    display: flex;
    gap: 4px;
  }
  @container (width > 440px) {
    .more details + label {
      position: absolute;
      top: 0;
      right: 0;
    }
  }
  .more input {
    margin-block: 0;
    accent-color: var(--_accent);
  }
  p button {
    min-height: 24px;
    font-size: 12px;
  }
  .title,
  .headline,
  .headline > :first-child {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 6px;
  }
  .title {
    margin-bottom: 1px;
    color: var(--_muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .title .letter {
    width: 15px;
    height: 15px;
    border-radius: 4px;
    background: var(--_hover);
    color: inherit;
    font-size: 10px;
    letter-spacing: 0;
  }
  .comparison {
    letter-spacing: 0;
    text-transform: none;
  }
  .headline {
    justify-content: space-between;
  }
  .measures {
    color: var(--_muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  p {
    margin: 0 0 4px;
    overflow-wrap: anywhere;
  }
  .headline ~ p {
    margin: 4px 0 0;
  }
  .message {
    font: 500 12.5px / 1.5 var(--_mono);
    font-variant-ligatures: none;
    white-space: pre-wrap;
  }
  .hint {
    margin: 6px 0;
    padding: 6px 10px;
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 13%, transparent);
  }
  .hint b {
    margin-right: 4px;
    color: var(--_accent-text);
  }
  button.fix {
    min-height: 26px;
    margin: 2px 0;
    text-align: start;
    white-space: normal;
  }
  .item + .item {
    margin-top: 8px;
  }
  summary {
    cursor: pointer;
  }
  .test {
    margin: 0;
    padding: 1px 0;
  }
  .test > summary {
    list-style: none;
  }
  :is(.test, .item) .badge {
    margin-right: 4px;
  }
  .test > summary::after {
    margin-left: 6px;
    color: var(--_muted);
    content: '▸' / '';
  }
  .test[open] > summary::after {
    content: '▾' / '';
  }
  .test > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: 2px 0 2px 12px;
  }
`;
