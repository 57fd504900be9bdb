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
  [data-emphasis] {
    background: color-mix(in srgb, var(--_tint, var(--_accent)) 15%, transparent);
  }
  [data-emphasis='++'] {
    --_tint: var(--_ok);
  }
  [data-emphasis='--'] {
    --_tint: var(--_error);
  }
  @media print {
    [part='code'] {
      max-height: none;
    }
    .listing code {
      width: auto;
    }
    .line {
      padding-left: 48px;
      text-indent: -48px;
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
    .line::before {
      text-indent: 0;
    }
  }
`;
