import { html, type TemplateResult } from 'lit';
import logo from '../logo.svg?no-inline';
import { icon, iconButton, type IconName } from './icons.ts';
import { showDrafts } from './dialogs/drafts.ts';
import { showExamples } from './dialogs/examples.ts';
import { MOD, showKeys } from './dialogs/keys.ts';
import { showShare } from './dialogs/share.ts';
import { navigate } from './state/navigation.ts';
import type { Store } from './state/store.ts';
import { toggleTheme } from './theme-choice.ts';

export function renderToolbar(store: Store, title: unknown, run: () => void): TemplateResult {
  const empty = !store.pen.variants.length;
  const { busy } = store;
  const tool = (name: IconName, label: string, action: () => void, disabled = false): TemplateResult =>
    html`<button class="quiet tool" aria-label=${label} title=${label} ?disabled=${disabled} @click=${action}>
      ${icon(name)}<span>${label}</span>
    </button>`;
  return html`<header>
    <h1><img src=${logo} alt="" width="24" height="24" /><span>zigpen</span></h1>
    ${tool('plus', 'New', () => navigate(store, { blank: true }))}
    <span class="new-project"
      >${tool('project', 'New project', () => navigate(store, { blank: 'project' }))}</span
    >
    ${tool('examples', 'Examples', () => showExamples(store))}
    ${tool('drafts', 'Drafts', () => showDrafts(store))}
    <span class="gap">${title}</span>
    <span class="about muted"
      ><a href=${new URL('api', store.home).href}>API</a> ·
      <a href=${new URL('notices.txt', store.home).href}>Notices</a></span
    >
    <span class="keys">${iconButton('keys', 'Keys', () => showKeys(store))}</span>
    ${iconButton('theme', 'Switch between light and dark', toggleTheme)}
    ${tool('share', 'Share', () => showShare(store), empty)}
    ${tool('stop', 'Stop', () => store.stop(), !busy)}
    <button class="primary run" aria-keyshortcuts="Control+Enter Meta+Enter" ?disabled=${empty} @click=${run}>
      ${busy ? html`<span class="spinner"></span>` : icon('play')} Run <kbd aria-hidden="true">${MOD} ↵</kbd>
    </button>
  </header>`;
}
