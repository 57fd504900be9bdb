import { css } from 'lit';

/** Tinted lines and their labels. They need no CodeMirror, so plain listings can have them too. */
export const markStyles = css`
  .mark-error,
  .mark-path {
    --_mark: var(--_error);
  }
  .mark-handled,
  .mark-pass {
    --_mark: var(--_ok);
  }
  .mark-null {
    --_mark: var(--_null);
  }
  .mark-unreached {
    --_mark: var(--_muted);
  }
  .marked {
    --_tint: color-mix(in srgb, var(--_mark) 8%, transparent);
    background-image: linear-gradient(var(--_tint), var(--_tint));
    box-shadow: inset 2px 0 var(--_mark);
  }
  .marked.mark-path {
    --_tint: color-mix(in srgb, var(--_mark) 4%, transparent);
  }
  .spot {
    text-decoration: underline 2px var(--_mark);
    text-underline-offset: 3px;
  }
  .label {
    margin-left: 10px;
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--_mark);
    color: var(--_surface);
    font: 600 11px / 1 var(--_font);
    user-select: none;
  }
  .label.mark-path,
  .label.mark-unreached {
    background: none;
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--_mark) 45%, transparent);
    color: var(--_mark);
  }
  .label.mark-values {
    margin-left: 4px;
    padding: 1px 4px;
    background: none;
    color: var(--_muted);
    font: italic 400 11.5px / 1 var(--_mono);
    white-space: pre;
  }
  .label.mark-signature {
    background: var(--_canvas);
    color: var(--_muted);
    font-weight: 450;
  }
`;
