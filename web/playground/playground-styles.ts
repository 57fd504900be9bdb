import { css } from 'lit';

export const playgroundStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100dvh;
    background: var(--_canvas);
    font-size: 13px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    height: 50px;
    padding: 0 16px;
    border-bottom: 1px solid var(--_border);
    background: var(--_canvas);
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 8px;
    margin: 0 14px 0 0;
    font: 700 16px var(--_mono);
    letter-spacing: -0.03em;
  }
  .gap {
    flex: 1;
  }
  .about {
    margin-right: 10px;
    font-size: 12px;
    white-space: nowrap;
  }
  .about a {
    color: inherit;
    text-underline-offset: 3px;
  }
  .tool svg {
    color: var(--_muted);
  }
  .run {
    height: 32px;
    margin-left: 4px;
    padding: 0 12px;
  }
  .run svg {
    fill: currentColor;
  }
  .run .spinner {
    margin: 2px;
  }
  kbd {
    margin-left: 4px;
    font: 500 11px var(--_font);
    opacity: 0.8;
  }
  main {
    display: flex;
    flex-direction: column;
  }
  .intro {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 24px;
    padding: 8px 16px 12px;
    border-bottom: 1px solid var(--_border);
  }
  .intro .name {
    margin-left: -9px;
    padding-block: 2px;
    font-size: 18px;
    font-weight: 650;
    letter-spacing: -0.015em;
  }
  .intro p {
    grid-column: 1;
    max-width: 1180px;
    max-height: 22dvh;
    margin: 0;
    overflow: auto;
    color: var(--_muted);
    line-height: 1.55;
  }
  .intro code {
    color: var(--_text);
  }
  .switcher {
    border-bottom: 1px solid var(--_border);
    padding: 0 6px;
  }
  .switcher button {
    height: 40px;
  }
  .bench {
    display: grid;
    flex: 1;
    grid-template: var(--split) auto minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
  .variants {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
  }
  zigpen-variant {
    box-shadow: -1px 0 var(--_border);
    scroll-margin-top: 92px;
  }
  .loading {
    margin: auto;
    padding: 48px;
  }
  .notice {
    position: fixed;
    z-index: 400;
    bottom: 20px;
    left: 50%;
    display: flex;
    align-items: center;
    gap: 10px;
    width: max-content;
    max-width: min(640px, 100vw - 24px);
    padding: 6px 6px 6px 16px;
    border: 1px solid var(--_border);
    border-radius: 10px;
    background: var(--_surface);
    box-shadow: var(--_shadow);
    line-height: 1.45;
    overflow-wrap: anywhere;
    translate: -50%;
  }
  .notice.problem {
    border-color: var(--_error);
  }
  /* Without room for two panes that scroll, the page scrolls as a whole. */
  @media (width < 720px), (height < 560px) {
    :host {
      height: auto;
      min-height: 100dvh;
    }
    header {
      position: sticky;
      z-index: 350;
      top: 0;
    }
    .bench {
      grid-template-rows: max(300px, 58svh) 1fr;
    }
    .intro p {
      grid-column: 1 / -1;
      max-height: none;
      margin-top: 4px;
    }
    zigpen-splitter {
      display: none;
    }
    zigpen-panel {
      min-height: 50svh;
      border-top: 1px solid var(--_border);
      scroll-margin-top: 50px;
    }
    :host([ran]) zigpen-panel {
      min-height: calc(100svh - 50px);
    }
  }
  @media (width < 860px) {
    .about {
      display: none;
    }
  }
  @media (width < 720px) {
    header {
      gap: 0;
      padding-right: 10px;
    }
    h1 {
      margin-right: 4px;
    }
    header .tool,
    header button.icon {
      width: 36px;
      height: 40px;
      padding: 0;
    }
    kbd,
    .keys,
    .intro button span,
    .tool span {
      display: none;
    }
    .intro {
      column-gap: 8px;
    }
    .intro .name {
      font-size: 16px;
    }
  }
  @media (width < 380px) {
    h1 span {
      font-size: 0;
    }
  }
`;
