import { css } from 'lit';

/** What the widget draws before a run. */
export const basicControls = css`
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 30px;
    padding: 0 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: 500 13px / 1.2 var(--_font);
    white-space: nowrap;
    cursor: pointer;
    -webkit-tap-highlight-color: var(--_hover);
  }
  @media (hover: hover) {
    button:hover:enabled {
      background-image: linear-gradient(var(--_hover), var(--_hover));
    }
  }
  button.quiet,
  button.icon {
    border-color: transparent;
    background-color: transparent;
  }
  button.icon {
    flex: none;
    width: 30px;
    padding: 0;
    color: var(--_muted);
  }
  button.primary {
    border-color: transparent;
    background-color: var(--_accent);
    color: var(--_on-accent);
    font-weight: 650;
  }
  button.primary:focus-visible {
    outline-offset: 2px;
  }
  svg.icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .letter {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: 19px;
    height: 19px;
    border-radius: 5px;
    background: var(--_text);
    color: var(--_surface);
    font: 700 11px / 1 var(--_font);
  }
  .muted {
    color: var(--_muted);
  }
  .spinner {
    display: inline-block;
    flex: none;
    width: 12px;
    height: 12px;
    border: 2px solid color-mix(in srgb, currentColor 25%, transparent);
    border-top-color: currentColor;
    border-radius: 50%;
    vertical-align: -1px;
    animation: spin 0.7s linear infinite;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
