import { css } from 'lit';
import { syntaxStyles } from '../../syntax/highlight.ts';
import { basicControls } from '../../theme/basic-controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { codeStyles } from './code-styles.ts';

const frameStyles = css`
  :host {
    display: block;
    min-width: 0;
    margin: 1.25em 0;
    color: inherit;
    font-family: inherit;
  }
  :host([theme='light']),
  [theme='light'] {
    color-scheme: light;
  }
  :host([theme='dark']),
  [theme='dark'] {
    color-scheme: dark;
  }
  :host([theme='auto']),
  [theme='auto'] {
    color-scheme: light dark;
  }
  /* All that is drawn is here and not on the host, which a page's CSS reset would reach. */
  .frame {
    position: relative;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    direction: ltr;
    font: 400 13px / 1.5 var(--_font);
    letter-spacing: normal;
    text-align: left;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
    word-spacing: normal;
    overflow: clip;
    -webkit-text-size-adjust: 100%;
  }
  .frame > * + :not(.visually-hidden) {
    border-top: 1px solid var(--_border);
  }
  .toolbar,
  .actions,
  .notice,
  a {
    display: flex;
    align-items: center;
  }
  .toolbar {
    gap: 6px;
    padding: 6px 6px 6px 8px;
    background: var(--_canvas);
    container-type: inline-size;
  }
  [part='run'] {
    min-width: 74px;
  }
  [part='run'] svg.icon {
    width: 13px;
    fill: currentColor;
  }
  .hints {
    flex: 1;
    min-width: 0;
    padding-left: 4px;
    overflow: hidden;
    font-size: 12px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .hint {
    display: none;
  }
  @media (hover: hover) {
    .frame:has(.listing:focus-visible) .for-listing,
    .frame:has(zigpen-editor:focus-within) .for-editor {
      display: inline;
    }
  }
  .actions {
    margin-left: auto;
  }
  a {
    gap: 6px;
    min-height: 30px;
    padding: 0 7px;
    border-radius: var(--_radius);
    color: var(--_muted);
    font-weight: 500;
    text-decoration: none;
    white-space: nowrap;
  }
  a:hover {
    background: var(--_hover);
  }
  @container (width < 440px) {
    .wide {
      display: none;
    }
  }
  .notice {
    gap: 10px;
    margin: 0;
    padding: 9px 16px;
    overflow-wrap: anywhere;
  }
  .problem {
    justify-content: space-between;
    background: color-mix(in srgb, var(--_accent) 13%, var(--_surface));
  }
  @media print {
    .frame {
      color-scheme: light;
    }
    .toolbar,
    .actions {
      display: none;
    }
  }
`;

export const widgetStyles = [tokens, basicControls, syntaxStyles, codeStyles, frameStyles];
