import { css } from 'lit';

/** A rail with a stop for each step: solid where the path is known, dotted where it is not. */
export const traceStyles = css`
  :host {
    display: block;
    font-size: 12px;
  }
  button.moment {
    display: var(--_moment-display, none);
    position: absolute;
    top: 0;
    right: 0;
    width: 24px;
    min-height: 24px;
  }
  li:has(> .moment) > .place {
    width: calc(100% - 24px);
  }
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    --_rail: var(--_error);
    position: relative;
    padding: 0 0 0 14px;
  }
  li::before,
  li::after {
    position: absolute;
    content: '';
  }
  li:not(:last-child)::before {
    top: 12px;
    bottom: -12px;
    left: 4px;
    border-left: 2px solid color-mix(in srgb, var(--_rail) 45%, transparent);
  }
  li::after {
    top: 5px;
    left: 0;
    width: 10px;
    height: 10px;
    border: 2px solid var(--_rail);
    border-radius: 50%;
    background: var(--_surface);
  }
  li.origin::after,
  li.handled::after {
    background: var(--_rail);
  }
  li.handled {
    --_rail: var(--_ok);
    --_pointer: var(--_rail);
  }
  li.handled::after {
    border-radius: 2px;
  }
  li.unknown,
  li.noticed {
    --_rail: var(--_null);
  }
  li.unknown {
    padding: 1px 0 2px 20px;
    color: var(--_muted);
    line-height: 1.45;
  }
  li.unknown::before {
    border-left-style: dotted;
  }
  li.unknown::after {
    border-style: dotted;
  }
  li.library {
    --_rail: var(--_muted);
  }
  .verb {
    color: var(--_rail);
    font-weight: 600;
  }
  summary {
    padding: 1px 6px;
    border-radius: var(--_radius);
    color: var(--_muted);
    line-height: 18px;
    cursor: pointer;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  summary > .variable {
    margin-left: 0.6em;
    white-space: pre;
  }
  summary:hover {
    background: var(--_hover);
  }
`;
