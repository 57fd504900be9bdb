import { pageDefaults } from './page-defaults.ts';

/**
 * A browser remembers an import that failed until the page is reloaded. So before one, a plain request
 * finds out whether the script's host is there, and that can be tried again.
 */
async function checkHost(): Promise<void> {
  const { script } = pageDefaults;
  if (!script) return;
  // Some hosts refuse HEAD, with a status up to 501. A higher one is a gateway saying that the host is down.
  const response = await fetch(script, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  if (!response || response.status > 501)
    throw new Error(`The server at ${new URL(script).origin} cannot be reached.`);
}

export interface OnDemand<Module> {
  load(): Promise<Module>;
  /** Set once it has loaded. */
  module?: Module;
}

function onDemand<Module>(what: string, importModule: () => Promise<Module>): OnDemand<Module> {
  let loading: Promise<Module> | undefined;
  async function start(): Promise<Module> {
    await checkHost();
    try {
      return (handle.module = await importModule());
    } catch (cause) {
      throw new Error(`The ${what} could not be loaded. Copy your edits, and reload the page.`, { cause });
    }
  }
  const handle: OnDemand<Module> = {
    load: () =>
      (loading ??= start().catch((error: unknown) => {
        loading = undefined;
        throw error;
      })),
  };
  return handle;
}

export const running = onDemand('code that runs programs', () => import('./lazy/running.ts'));
export const sharedSnippet = onDemand('snippet', () => import('./lazy/shared-snippet.ts'));
export const inputFields = onDemand('input', () => import('./lazy/render-input.ts'));
export const fileTabs = onDemand('list of files', () => import('./lazy/render-files.ts'));
export const editing = onDemand('editor', () => import('./lazy/editing.ts'));
