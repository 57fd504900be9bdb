import { openFiles } from './panes/open-files.ts';
import { droppedFiles } from './panes/picked-files.ts';
import { shownVariantOf } from './state/edits.ts';
import { openLocation } from './state/navigation.ts';
import { Store } from './state/store.ts';
import { restoreTheme } from './theme-choice.ts';
import { ZigpenPlayground } from './zigpen-playground.ts';

restoreTheme();

// This script is one folder below the page's home, wherever the server is mounted.
const here = import.meta.url;
const store = new Store(new URL('..', here));
document.body.replaceChildren(Object.assign(new ZigpenPlayground(), { store }));

void openLocation(store);
store.addEventListener('change', () => (document.title = `${store.pen.title || 'Untitled'} · zigpen`));
addEventListener('popstate', () => openLocation(store));
addEventListener('online', () => store.analyses.retryFailed());
addEventListener('beforeunload', (event) => store.unsaved && event.preventDefault());

// A file that is dropped outside an editor goes to the variant last worked in, and does not replace the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (type === 'drop' && !store.opening && !store.dialog)
      void openFiles(store, shownVariantOf(store).key, droppedFiles(event.dataTransfer));
  });
}

// Until the editor is here, the code is shown as plain text and can already be run.
import('../editor/zigpen-editor.ts').catch(() => {
  const action = { label: 'Reload', run: () => location.reload() };
  store.set({ notice: { text: 'The editor could not be loaded.', problem: true, action } });
});
