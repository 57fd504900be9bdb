import { css } from 'lit';

export const paneStyles = css`
  :host {
    display: block;
    position: relative;
    container-type: inline-size;
    padding-bottom: 10px;
    font-size: 12px;
    line-height: 18px;
  }
  p {
    margin: 0;
    padding: 8px 12px;
  }
  .controls {
    position: sticky;
    top: 0;
    z-index: 2;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 10px;
    padding: 2px 12px 2px 6px;
    background: var(--_surface);
  }
  .buttons {
    display: flex;
  }
  .buttons button {
    color: var(--_text);
  }
  .back svg {
    scale: -1 1;
  }
  .back + :not(.back) {
    margin-left: 8px;
  }
  .track {
    flex: 1 1 180px;
  }
  input {
    display: block;
    width: 100%;
    height: 22px;
    margin: 0;
    accent-color: var(--_accent);
  }
  .marks {
    position: relative;
    height: 8px;
    margin-inline: 8px;
  }
  .mark {
    display: inline-block;
    width: 7px;
    height: 7px;
  }
  .marks .mark {
    position: absolute;
    translate: -50%;
    cursor: pointer;
  }
  .mark.output {
    height: 3px;
    margin-block: 2px;
    background: var(--_muted);
  }
  .mark.handled {
    background: var(--_ok);
  }
  .mark.error {
    border-radius: 50%;
    background: var(--_error);
  }
  .mark.panic {
    background: var(--_error);
    rotate: 45deg;
    scale: 1.2;
  }
  .position {
    color: var(--_muted);
    font-family: var(--_mono);
  }
  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 10px;
    min-height: 26px;
    padding: 0 12px 2px;
  }
  .legend {
    display: flex;
    gap: 10px;
    margin-left: auto;
    color: var(--_muted);
  }
  select {
    max-width: 100%;
    height: 24px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: inherit;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    border-block: 1px solid var(--_border);
  }
  .listing {
    position: relative;
    max-height: 216px;
    overflow: auto;
    background: var(--_canvas);
  }
  .listing > div {
    width: max-content;
    min-width: 100%;
  }
  .line {
    display: flex;
    align-items: center;
    padding-right: 8px;
    white-space: pre;
  }
  .line.current {
    background: color-mix(in srgb, var(--_accent) 16%, transparent);
    box-shadow: inset 3px 0 var(--_accent);
  }
  .line.caller {
    background: var(--_hover);
  }
  button.number {
    flex: none;
    justify-content: flex-end;
    width: 44px;
    min-height: 24px;
    margin-right: 6px;
    padding: 0 6px;
    border: 0;
    background: none;
    color: var(--_muted);
    font: 11px var(--_mono);
  }
  .number[aria-pressed='true']::before {
    width: 9px;
    height: 9px;
    border-radius: 50%;
    background: var(--_error);
    content: '';
  }
  .fate {
    flex: none;
    padding: 0 6px;
    border: 1px solid;
    border-radius: 9px;
    color: var(--_muted);
    font-size: 11px;
    line-height: 16px;
  }
  .line .fate {
    margin-left: 10px;
  }
  .fate.run,
  .fate.ran {
    color: var(--_ok);
  }
  .fate.running {
    color: var(--_accent-text);
    font-weight: 700;
  }
  .fate.skipped {
    border-style: dashed;
  }
  .frames {
    position: relative;
    margin: 0;
    padding: 2px 6px;
    list-style: none;
  }
  .heading {
    justify-content: flex-start;
    width: 100%;
    min-height: 24px;
    padding: 0 6px;
    overflow: hidden;
    font-size: 12px;
  }
  .heading[aria-pressed='true'] {
    background-color: var(--_hover);
  }
  .globals > b {
    padding: 0 6px;
    line-height: 24px;
  }
  .entry {
    display: flex;
    align-items: flex-start;
    margin-left: 6px;
    border-radius: var(--_radius);
  }
  .entry > :first-child {
    flex: 1;
    min-width: 0;
  }
  .entry button.icon {
    width: 24px;
    min-height: 24px;
  }
  .entry.changed {
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    box-shadow: inset 2px 0 var(--_accent);
  }
  .entry details > :not(summary) {
    margin-left: 12px;
  }
  .entry summary,
  .leaf {
    padding: 3px 6px;
    overflow-wrap: anywhere;
  }
  summary {
    cursor: pointer;
  }
  .entry summary,
  .defer code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .defer {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 2px 0 2px 12px;
  }
  .title {
    padding: 6px 12px 2px;
    font-weight: 600;
  }
  .title .muted {
    font-weight: 400;
  }
  .printed {
    max-height: 130px;
    margin: 0 12px;
    overflow: auto;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  @container (min-width: 620px) {
    .body {
      grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
    }
    .listing,
    .frames {
      max-height: max(168px, 24vh);
      overflow: auto;
    }
  }
`;

export const memoryStyles = css`
  .picture {
    position: relative;
    max-height: 420px;
    margin: 4px 12px;
    overflow: auto;
  }
  .picture svg {
    display: block;
    fill: var(--_muted);
  }
  .arrow polyline {
    fill: none;
    stroke: var(--_muted);
    stroke-width: 1.3;
  }
  .arrow text {
    font: 11px var(--_mono);
    text-anchor: middle;
  }
  .dangling polyline {
    stroke: var(--_error);
    stroke-dasharray: 4 3;
  }
  .box,
  button.box {
    position: absolute;
    display: grid;
    place-content: center stretch;
    gap: 0;
    padding: 0 8px;
    font: 11px / 16px var(--_mono);
    font-variant-ligatures: none;
    text-align: start;
    white-space: nowrap;
  }
  .box > span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .box.root {
    border-radius: 12px;
    background: var(--_hover);
  }
  .box.many {
    box-shadow:
      3px 3px 0 -1px var(--_surface),
      3px 3px 0 var(--_muted);
  }
  button.box.freed {
    border: 2px dashed var(--_error);
  }
  button.box.leaked {
    border: 2px solid var(--_accent-text);
  }
  .freed .state {
    color: var(--_error);
  }
  .leaked .state {
    color: var(--_accent-text);
  }
`;
