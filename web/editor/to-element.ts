import { render } from 'lit';

/** CodeMirror's tooltips and widgets want a DOM node. Lit keeps the text in it text. */
export function toElement(className: string, content: unknown, tag = 'div'): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  render(content, element);
  return element;
}
