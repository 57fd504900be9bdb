import { css } from 'lit';

export const resultsStyles = css`
  :host {
    display: block;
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
  .cell {
    padding: 9px 16px 10px;
    box-shadow: -1px 0 var(--_border);
  }
  .title,
  .headline,
  .headline > span {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
  }
  .title {
    margin-bottom: 6px;
    color: var(--_muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  * + .title {
    margin-top: 10px;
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
  .differs {
    color: var(--_accent-text);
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
    margin: 8px 0 0;
  }
  .message {
    max-height: 19em;
    overflow: auto;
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
  .item + .item {
    margin-top: 12px;
  }
  summary {
    cursor: pointer;
  }
  .test {
    margin: 0;
    padding: 3px 0;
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
    gap: 4px;
    padding: 6px 0 4px 12px;
  }
`;
