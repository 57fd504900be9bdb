import { css } from 'lit';

/** For the pane of a variant that is a project. */
export const projectStyles = css`
  .workspace {
    display: contents;
  }
  .workspace.project {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .explorer {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(150px, 22%, 230px);
    border-right: 1px solid var(--_border);
    background: var(--_canvas);
  }
  .explorer.floating {
    position: absolute;
    z-index: 250;
    width: min(240px, 80%);
    box-shadow: var(--_shadow);
    inset: 0 auto 0 0;
  }
  zigpen-file-tree {
    flex: 1;
  }
  .explorer > button {
    flex: none;
    justify-content: start;
    margin: 4px;
    padding: 0 6px;
    font-size: 12px;
  }
  button.path {
    min-width: 0;
    min-height: 24px;
    padding: 0 6px;
    font: 400 12px var(--_mono);
  }
  button.path span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .build button.options {
    flex: none;
    min-height: 24px;
    padding: 0 6px;
    font-size: 12px;
    font-weight: 400;
  }
  .build select.step {
    flex: 0 1 auto;
    max-width: 14em;
  }
`;
