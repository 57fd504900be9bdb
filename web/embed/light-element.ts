import { render, type CSSResult } from 'lit';

/** There is no HTMLElement where a framework renders on the server. */
const Base = globalThis.HTMLElement ?? Object;

/** An adopted sheet is no node that a framework could miss, and no inline style that a policy could block. */
export function adoptStyles({ adoptedStyleSheets }: DocumentOrShadowRoot, { styleSheet }: CSSResult): void {
  if (!adoptedStyleSheets.includes(styleSheet!)) adoptedStyleSheets.push(styleSheet!);
}

/**
 * The little that the widget needs of LitElement, which would take a tenth of its first load: styles, a
 * template that is rendered again on request, and properties that stand for attributes.
 */
export abstract class LightElement extends Base {
  /** Settles when the template has been rendered. */
  updateComplete = Promise.resolve(true);
  #pending = false;

  protected static reflect(...names: string[]): void {
    for (const name of names) {
      const isFlag = name === 'readonly' || name === 'replay';
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: HTMLElement) {
          return isFlag ? this.hasAttribute(name) : (this.getAttribute(name) ?? undefined);
        },
        set(this: HTMLElement, value?: string) {
          if (isFlag ? value : (value ?? null) !== null) this.setAttribute(name, isFlag ? '' : value!);
          else this.removeAttribute(name);
        },
      });
    }
  }

  constructor(styles: CSSResult[]) {
    super();
    this.attachShadow({ mode: 'open' }).adoptedStyleSheets = styles.map(({ styleSheet }) => styleSheet!);
  }

  connectedCallback(): void {
    // A property that was set before the element was defined would hide its accessor.
    for (const [name, value] of Object.entries(this)) {
      if (name in Object.getPrototypeOf(this) && Reflect.deleteProperty(this, name))
        Reflect.set(this, name, value);
    }
  }

  requestUpdate(): void {
    if (this.#pending) return;
    this.#pending = true;
    this.updateComplete = Promise.resolve().then(() => {
      this.#pending = false;
      render(this.render(), this.shadowRoot!);
      return true;
    });
  }

  protected abstract render(): unknown;
}
