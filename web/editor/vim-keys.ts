import { Prec, type Extension } from '@codemirror/state';
import { EditorView, runScopeHandlers } from '@codemirror/view';
import { Vim, vim } from '@replit/codemirror-vim';

/** Gives a key of Vim's normal mode the meaning that a function key has in the editor. */
function alias(keys: string, key: string): void {
  Vim.defineAction(
    key,
    ({ cm6 }) => void runScopeHandlers(cm6, new KeyboardEvent('keydown', { key }), 'editor'),
  );
  Vim.mapCommand(keys, 'action', key, {}, { context: 'normal' });
}

alias('gd', 'F12');
alias('K', 'F1');

/** Whatever holds the editor runs on Ctrl-Enter. The draft is always saved, so there is nothing else to write. */
function run({ cm6 }: { cm6: EditorView }): void {
  const keys = { key: 'Enter', ctrlKey: true, bubbles: true, composed: true };
  cm6.dom.dispatchEvent(new KeyboardEvent('keydown', keys));
}

Vim.defineEx('write', 'w', run);
Vim.defineEx('run', 'ru', run);

const cursor = Prec.highest(
  EditorView.theme({
    '&.cm-focused .cm-vimCursorLayer .cm-fat-cursor': {
      background: 'var(--_accent)',
      color: 'var(--_on-accent) !important',
    },
    '&:not(.cm-focused) .cm-vimCursorLayer .cm-fat-cursor': { outlineColor: 'var(--_accent)' },
    '.cm-vim-panel input': { color: 'inherit' },
  }),
);

/** Ahead of the usual keys, which would otherwise take Escape. */
export const vimKeys: Extension = [Prec.highest(vim({ status: true })), cursor];
