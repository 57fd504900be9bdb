/** Registers an element once, so that a page may load two copies of the widget. */
export function defineElement(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** Dispatches an event that crosses shadow roots. */
export function emit<Name extends keyof HTMLElementEventMap>(
  target: EventTarget,
  name: Name,
  detail: HTMLElementEventMap[Name] extends CustomEvent<infer Detail> ? Detail : never,
): void {
  target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}
