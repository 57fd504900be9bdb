import type { Result } from '../../../common/schema/result.ts';
import type { Place } from '../../results/place.ts';
import { messageOf } from '../../wording.ts';
import { copyText } from '../copy-text.ts';
import type { LightElement } from '../light-element.ts';
import { editing, type OnDemand } from '../on-demand.ts';
import { pageDefaults, serverUrl } from '../page-defaults.ts';
import { createContentLoader, type Loaded } from './content.ts';
import type { Pane } from './pane.ts';
import { createPlaygroundLink } from './playground-link.ts';
import { Session } from './session.ts';

const COPIED_MS = 2000;

/** Keeps a widget in sync with its markup, and does what its controls ask. The views read it. */
export class Controller {
  readonly session: Session;
  readonly link = createPlaygroundLink(() => this.update());
  loaded: Loaded = {};
  /** What the toolbar says about loading the editor or copying. */
  notice?: { text: string; problem?: boolean };
  copied?: Pane;
  readonly #host: LightElement;
  readonly #load: (retry: boolean) => Promise<void>;
  readonly #refresh = (): void => void this.refresh({ retry: false });
  #observer?: MutationObserver;

  constructor(host: LightElement, onResult: (result: Result, variant: number) => void) {
    this.#host = host;
    const server = (): string | undefined => this.server;
    this.session = new Session({ server, onResult, onChange: () => this.update() });
    this.#load = createContentLoader(host, server, (loaded) => this.#open(loaded));
  }

  get server(): string | undefined {
    const address = this.#host.getAttribute('server') || pageDefaults.server;
    return address && URL.canParse(address, document.baseURI) ? serverUrl(address) : address;
  }

  get root(): ShadowRoot {
    return this.#host.shadowRoot!;
  }

  /** As the element or a directive gives it. */
  attribute(name: string): string | null {
    return this.loaded.attribute?.(name) ?? null;
  }

  get readonly(): boolean {
    return this.attribute('readonly') !== null;
  }

  get canRun(): boolean {
    return this.attribute('no-run') === null;
  }

  /** A snippet inside a `<zig-compare>` is only markup, which that element reads. */
  get nested(): boolean {
    return Boolean(this.#host.parentElement?.closest('zig-compare'));
  }

  hostConnected(): void {
    this.#observer ??= new MutationObserver(this.#refresh);
    this.#observer.observe(this.#host, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    document.addEventListener('readystatechange', this.#refresh);
    // A script that has only just attached the element may be about to fill it.
    queueMicrotask(this.#refresh);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    document.removeEventListener('readystatechange', this.#refresh);
    // Moving an element disconnects and reconnects it in one task, and should not stop its run.
    queueMicrotask(() => this.#host.isConnected || this.session.runs.stop());
  }

  update(): void {
    this.#host.requestUpdate();
  }

  /** The code of a view, or nothing until it has loaded. If it fails to, the next update tries again. */
  ifLoaded<Module>(view: OnDemand<Module>): Module | undefined {
    if (!view.module)
      view.load().then(
        () => this.update(),
        () => {},
      );
    return view.module;
  }

  async refresh({ retry = true } = {}): Promise<void> {
    this.update();
    if (!this.nested) await this.#load(retry);
  }

  #open(loaded: Loaded): void {
    this.loaded = loaded;
    if (loaded.content) this.session.open(loaded.content);
    else this.session.runs.stop();
    this.update();
  }

  /** Starts a run for the reader. A failure is shown in the widget, so it is not thrown. */
  start(onServer?: Pane): void {
    if (!this.canRun) return;
    this.#tell(undefined);
    this.session.run(onServer, true).catch(() => {});
  }

  #tell(notice: Controller['notice']): void {
    this.notice = notice;
    this.update();
  }

  /** Swaps the listing for the editor, with the cursor at `place`. */
  async edit(pane: Pane, place?: Place): Promise<void> {
    if (!editing.module) this.#tell({ text: 'Loading the editor…' });
    try {
      await editing.load();
    } catch (error) {
      return this.#tell({ text: messageOf(error), problem: true });
    }
    this.#tell(undefined);
    await editing.module!.openEditor(this.#host, this.session.panes, pane, place);
  }

  async copy(pane: Pane): Promise<void> {
    if (!(await copyText(pane.text ?? '', this.root))) {
      return this.#tell({
        text: 'The browser refused the clipboard. Select the code to copy it.',
        problem: true,
      });
    }
    this.copied = pane;
    this.update();
    setTimeout(() => {
      this.copied = undefined;
      this.update();
    }, COPIED_MS);
  }
}
