import { css } from 'lit';

/**
 * Hides a block that has a widget, with no change to its own elements. The last rule is for sites whose dark mode
 * sets no `color-scheme`; it has no specificity, so any rule of the page outranks it.
 */
export const pageStyles = css`
  :has(+ [data-upgraded='after']),
  :has(> [data-upgraded='inside']) > :not([data-upgraded]) {
    display: none !important;
  }
  :has(> [data-upgraded='inside']) {
    padding: 0 !important;
    border: 0 !important;
    background: none !important;
    box-shadow: none !important;
  }
  zig-snippet[data-upgraded='inside'] {
    margin: 0;
  }
  :where(
    :is(html, body):is(
        .dark,
        .dark-mode,
        .theme-dark,
        .quarto-dark,
        .navy,
        .coal,
        .ayu,
        [data-theme='dark'],
        [data-bs-theme='dark'],
        [data-md-color-scheme='slate']
      )
      :is(zig-snippet, zig-compare):not([theme])
  ) {
    color-scheme: dark;
  }
`;
