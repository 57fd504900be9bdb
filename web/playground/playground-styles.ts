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
    height: 44px;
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
    display: flex;
    flex: 1;
    min-width: 0;
  }
  .name {
    flex: 1;
    padding-block: 2px;
    font-size: 16px;
    font-weight: 650;
    letter-spacing: -0.015em;
  }
  header .name {
    margin-inline: 8px;
    text-align: center;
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
    min-height: 0;
  }
  .intro {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 8px;
    padding: 3px 16px;
    border-bottom: 1px solid var(--_border);
  }
  .intro .name {
    margin-left: -9px;
  }
  .description {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .name + .description {
    grid-area: 2 / 1 / 2 / -1;
  }
  .description > .quiet {
    margin-left: -10px;
  }
  .description :is(p, textarea) {
    flex: 1;
    margin: 0;
    font-size: 12.5px;
  }
  .description p {
    max-height: calc(4 * 18px);
    overflow: auto;
    color: var(--_muted);
    line-height: 18px;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
  .intro code {
    color: var(--_text);
  }
  .switcher {
    border-bottom: 1px solid var(--_border);
    padding: 0 6px;
  }
  .switcher button {
    height: 30px;
  }
  .bench {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) auto var(--panel-height, 42dvh) / minmax(0, 1fr);
    min-height: 0;
  }
  .bench.beside {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto var(--panel-width, 45%);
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
    .bench,
    .bench.beside {
      grid-template: max(300px, 58svh) 1fr / minmax(0, 1fr);
    }
    .description p {
      max-height: none;
    }
    zigpen-splitter {
      display: none;
    }
    zigpen-panel {
      min-height: 50svh;
      border-top: 1px solid var(--_border);
      scroll-margin-top: 44px;
    }
    :host([ran]) zigpen-panel {
      min-height: calc(100svh - 44px);
    }
  }
  @media (width < 1200px) {
    .new-project span {
      display: none;
    }
  }
  @media (width < 920px) {
    .about {
      display: none;
    }
  }
  @media (width < 820px) {
    .tool span {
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
      width: 34px;
      height: 40px;
      padding: 0;
    }
    kbd,
    .keys,
    .new-project,
    .add span {
      display: none;
    }
  }
  @media (width < 440px) {
    h1 span {
      font-size: 0;
    }
  }
`;
