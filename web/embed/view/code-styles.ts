import { css } from 'lit';

/** The panes. A listing has the editor's measures, so that nothing moves when the editor replaces it. */
export const codeStyles = css`
  .panes {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr));
  }
  .pane {
    display: flex;
    flex-direction: column;
    min-width: 0;
    box-shadow: 0 0 0 1px var(--_border);
    background: var(--_surface);
  }
  .header {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 38px;
    padding: 0 6px 0 12px;
    border-bottom: 1px solid var(--_border);
    background: var(--_canvas);
  }
  .header b {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .files {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
  }
  button.file {
    border: 0;
    border-radius: 0;
    background-color: transparent;
    color: var(--_muted);
    font: 12px var(--_mono);
  }
  button.file[aria-pressed='true'] {
    box-shadow: inset 0 -2px var(--_accent);
    color: var(--_text);
  }
  [part='code'] {
    flex: auto;
    max-height: var(--zigpen-max-height, 32em);
  }
  .listing {
    overflow: auto;
  }
  .editable {
    cursor: text;
  }
  .listing code {
    display: block;
    width: max-content;
    min-width: 100%;
    padding: 8px 0;
    font-size: var(--_code-size);
    line-height: 1.55;
    tab-size: 4;
  }
  .line {
    padding-right: 12px;
    white-space: pre;
  }
  .line::before {
    display: inline-block;
    width: 32px;
    margin-right: 16px;
    color: var(--_comment);
    content: attr(data-line) / '';
    text-align: right;
  }
`;
