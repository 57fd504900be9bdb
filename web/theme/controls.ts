import { css } from 'lit';
import { basicControls } from './basic-controls.ts';

/** Buttons, badges and the other small things that several elements draw. */
export const controls = css`
  ${basicControls}
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .badge {
    display: inline-block;
    max-width: 100%;
    padding: 2px 8px;
    border-radius: 5px;
    background: color-mix(in srgb, currentColor 10%, transparent);
    font: 600 12px / 1.5 var(--_mono);
    font-variant-ligatures: none;
    overflow-wrap: anywhere;
  }
  .ok {
    color: var(--_ok);
  }
  .bad {
    color: var(--_error);
  }
  .warn {
    color: var(--_accent-text);
  }
  .null {
    color: var(--_null);
  }
  .prose code {
    padding: 1px 4px;
    border-radius: 4px;
    background: var(--_hover);
    font-size: 0.92em;
    white-space: pre-wrap;
  }
`;
