import { blockText } from '../../common/markup/block-text.ts';
import { zigBlockOf, type ZigBlock } from '../../common/markup/find-blocks.ts';
import { BLOCK_ATTRIBUTES } from '../../common/markup/read-widget.ts';

/** Shared with any other copy of the script on the page. */
const STARTED = Symbol.for('zigpen.upgrade');
const SETTLE_MS = 30;

/** The widget that is shown in place of each block, by the block's wrapper. */
let standIns = new Map<HTMLElement, HTMLElement>();

function updateStandIn(block: ZigBlock, text: string): HTMLElement {
  const wrapper = block.wrapper as HTMLElement;
  const widget = standIns.get(wrapper) ?? document.createElement('zig-snippet');
  widget.toggleAttribute('data-upgraded', true);
  for (const name of BLOCK_ATTRIBUTES) {
    const value = block.attribute(name);
    if (value === null) widget.removeAttribute(name);
    else if (value !== widget.getAttribute(name)) widget.setAttribute(name, value);
  }
  if (widget.textContent !== text) {
    widget.replaceChildren(Object.assign(document.createElement('pre'), { textContent: text }));
  }
  if (wrapper.nextElementSibling !== widget) wrapper.after(widget);
  wrapper.style.setProperty('display', 'none', 'important');
  return widget;
}

function updateAll(): void {
  const current = new Map<HTMLElement, HTMLElement>();
  for (const pre of document.querySelectorAll('pre')) {
    const block = zigBlockOf(pre);
    const text = block && blockText(pre);
    if (block && text) current.set(block.wrapper as HTMLElement, updateStandIn(block, text));
  }
  for (const wrapper of standIns.keys()) if (!current.has(wrapper)) wrapper.style.removeProperty('display');
  // Found by selector, because a router that caches pages restores copies of widgets that are not in the map.
  const wanted = new Set<Element>(current.values());
  for (const widget of document.querySelectorAll('zig-snippet[data-upgraded]')) {
    if (!wanted.has(widget)) widget.remove();
  }
  standIns = current;
}

/**
 * Gives every Zig block a widget, now and as the page changes. The block is hidden where it stands,
 * because a framework that owns it would fail on finding it moved.
 */
export function upgradeBlocks(): void {
  if (STARTED in document) return;
  Object.assign(document, { [STARTED]: true });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const observer = new MutationObserver(() => (timer ??= setTimeout(update, SETTLE_MS)));
  function update(): void {
    timer = undefined;
    updateAll();
    observer.takeRecords();
  }
  const attributeFilter = [
    'class',
    'hidden',
    ...[...BLOCK_ATTRIBUTES, 'lang', 'no-run'].map((name) => `data-${name}`),
  ];
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributeFilter });
  update();
}
