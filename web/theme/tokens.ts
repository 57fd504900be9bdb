import { css } from 'lit';

/**
 * Every element's colours and type. A page sets the `--zigpen-*` properties; the elements read the
 * private names, which hold the defaults. Light or dark follows the inherited `color-scheme`.
 */
export const tokens = css`
  :host {
    --_surface: var(--zigpen-surface, light-dark(#ffffff, #191b21));
    --_canvas: var(--zigpen-canvas, light-dark(#f7f5f0, #111216));
    --_border: var(--zigpen-border, light-dark(#e3dfd5, #2d3039));
    --_text: var(--zigpen-text, light-dark(#23211d, #e7e5df));
    --_muted: var(--zigpen-muted, light-dark(#666158, #a09fa3));
    --_accent: var(--zigpen-accent, #f7a41d);
    --_on-accent: var(--zigpen-on-accent, #241703);
    --_accent-text: var(--zigpen-accent-text, light-dark(#8f5000, #f9b84f));
    --_error: var(--zigpen-error, light-dark(#b9252c, #ff8d85));
    --_ok: var(--zigpen-ok, light-dark(#176e41, #6fd39b));
    --_null: var(--zigpen-null, light-dark(#4f48c4, #aaa6ff));
    --_keyword: var(--zigpen-keyword, light-dark(#a03e00, #f5a962));
    --_builtin: var(--zigpen-builtin, light-dark(#8a36a8, #d6a2f0));
    --_type: var(--zigpen-type, light-dark(#08687a, #6ccad8));
    --_function: var(--zigpen-function, light-dark(#2654b8, #8fb6ff));
    --_string: var(--zigpen-string, light-dark(#37691a, #a8cf83));
    --_literal: var(--zigpen-literal, light-dark(#a52a68, #f19cc3));
    --_comment: var(--zigpen-comment, light-dark(#68635a, #9a9ba3));
    --_font: var(--zigpen-font, system-ui, sans-serif);
    --_mono: var(--zigpen-mono-font, ui-monospace, 'SF Mono', Menlo, Consolas, monospace);
    --_code-size: var(--zigpen-code-size, 13px);
    --_radius: var(--zigpen-radius, 6px);
    --_hover: color-mix(in srgb, var(--_text) 6%, transparent);
    --_shadow: 0 10px 32px light-dark(#2a20101f, #00000080), 0 1px 3px #00000014;
    box-sizing: border-box;
    color: var(--_text);
    font-family: var(--_font);
  }
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: color-mix(in srgb, var(--_muted) 45%, transparent) transparent;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--_accent-text);
    outline-offset: -2px;
  }
  code,
  pre {
    font-family: var(--_mono);
    font-variant-ligatures: none;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      transition: none !important;
      animation-duration: 3s !important;
    }
  }
`;
