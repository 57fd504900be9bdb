import { LitElement } from 'lit';
import type { Store } from './store.ts';

/** An element that is drawn again whenever the store changes. */
export class StoreElement extends LitElement {
  store!: Store;
  readonly #redraw = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.store.addEventListener('change', this.#redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.store.removeEventListener('change', this.#redraw);
  }
}
