import { EditorView } from '@codemirror/view';
import { css } from 'lit';
import { markStyles } from './mark-styles.ts';

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;

/** Restyles CodeMirror's own parts, whose rules only a theme outranks. */
export const editorTheme = EditorView.theme({
  '&': { height: '100%', maxHeight: 'inherit', fontSize: 'var(--_code-size)', background: 'var(--_surface)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--_mono)', fontVariantLigatures: 'none', lineHeight: '1.55' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--_text)' },
  '.cm-cursor': { borderLeft: '2px solid var(--_accent-text)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: tint('--_accent', 26),
  },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLine': { backgroundColor: tint('--_text', 5) },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--_accent-text)' },
  '&.cm-focused .cm-matchingBracket, .cm-selectionMatch': { backgroundColor: tint('--_text', 12) },
  '.cm-searchMatch': { backgroundColor: tint('--_accent', 30) },
  '.cm-specialChar': { color: 'var(--_error)' },
  '.cm-gutters': { border: 'none', background: 'var(--_surface)', color: 'var(--_comment)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '5.1ch', padding: '0 8px' },
  '.cm-lintRange': { backgroundImage: 'none', paddingBottom: '0', textUnderlineOffset: '3px' },
  '.cm-lintRange-error': { textDecoration: 'underline wavy var(--_error)', textDecorationSkipInk: 'none' },
  '.cm-lintRange-info': { textDecoration: 'underline dotted var(--_muted)' },
  '.cm-tooltip': {
    maxWidth: 'min(560px, 92vw)',
    border: '1px solid var(--_border)',
    borderRadius: 'var(--_radius)',
    background: 'var(--_surface)',
    boxShadow: 'var(--_shadow)',
  },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--_border)' },
  '.cm-tooltip.cm-completionInfo': { padding: '0', whiteSpace: 'normal' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    padding: '4px',
    fontFamily: 'var(--_mono)',
    maxHeight: '16em',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 6px', borderRadius: '4px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: tint('--_accent', 22), color: 'inherit' },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
  '.cm-completionIcon-keyword:after': { content: '"k"' },
  '.cm-diagnostic': { padding: '8px 10px', borderLeft: 'none', whiteSpace: 'normal' },
  '.cm-diagnosticAction': {
    display: 'block',
    margin: '6px 0 0',
    padding: '3px 8px',
    borderRadius: 'var(--_radius)',
    background: 'var(--_accent)',
    color: 'var(--_on-accent)',
    font: '600 12px / 1.5 var(--_font)',
    textAlign: 'start',
  },
  '.cm-panels': { background: 'var(--_canvas)', color: 'inherit', zIndex: '1' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--_border)' },
  '.cm-panel [name=close]': { color: 'inherit' },
  '.cm-button, .cm-textfield': {
    border: '1px solid var(--_border)',
    borderRadius: '4px',
    background: 'var(--_surface)',
    color: 'inherit',
    fontSize: '12px',
  },
});

/** What we add to the text: marks, labels and the insides of tooltips. */
export const annotationStyles = css`
  ${markStyles}
  .doc {
    max-height: 280px;
    padding: 8px 10px;
    overflow: auto;
  }
  :is(.doc, .problem) > code {
    display: block;
    font-size: 12px;
    line-height: 1.5;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .doc > .inferred {
    margin-bottom: 6px;
    padding-bottom: 6px;
    border-bottom: 1px solid var(--_border);
  }
  .parameters b {
    text-decoration: underline 2px var(--_accent);
    text-underline-offset: 3px;
  }
  .problem .note {
    color: var(--_muted);
  }
  :is(.doc, .problem) p {
    margin: 6px 0 0;
    font: 12.5px / 1.5 var(--_font);
    white-space: pre-line;
  }
  .problem b {
    color: var(--_accent-text);
  }
`;
