import { blockText } from '../../common/markup/block-text.ts';
import { zigBlockOf, type ZigBlock } from '../../common/markup/find-blocks.ts';
import { BLOCK_ATTRIBUTES, alwaysGetsWidget } from '../../common/markup/read-widget.ts';

/** Shared with any other copy of the script on the page. */
const STARTED = Symbol.for('zigpen.upgrade');
const SETTLE_MS = 30;
/** Where frameworks mount. */
const ROOTS = '#app,#root,#__nuxt,#__next,#__docusaurus,#___gatsby,astro-island[ssr]';

/** The widget that is shown in place of each block, by the block's wrapper. */
let standIns = new Map<Element, HTMLElement>();
let timer: ReturnType<typeof setTimeout> | undefined;
let observer: MutationObserver;

/** Gives a function that answers yes until its code has loaded, or no if that fails. The page is then read again. */
function lazyPredicate<Subject>(
  load: () => Promise<(subject: Subject) => boolean>,
): (subject: Subject) => boolean {
  let loading: Promise<void> | undefined;
  let test = (_: Subject): boolean => true;
  return (subject) => {
    loading ??= load()
      .catch(() => () => false)
      .then((loaded) => {
        test = loaded;
        update();
      });
    return test(subject);
  };
}

const isPlain = lazyPredicate(async () => (await import('./lazy/fragments.ts')).loadPlainTest());
const awaitsHydration = lazyPredicate(async () => (await import('./lazy/hydration.ts')).awaitsHydration);

function updateStandIn(block: ZigBlock, text: string): HTMLElement {
  const wrapper = block.wrapper as Element;
  const widget = standIns.get(wrapper) ?? document.createElement('zig-snippet');
  // A generator's tabs count the wrappers, and show or hide them.
  const goesInside = wrapper.matches('div, figure');
  widget.dataset.upgraded = goesInside ? 'inside' : 'after';
  for (const name of BLOCK_ATTRIBUTES) {
    const value = block.attribute(name);
    if (value === null) widget.removeAttribute(name);
    else if (value !== widget.getAttribute(name)) widget.setAttribute(name, value);
  }
  if (widget.textContent !== text) {
    widget.replaceChildren(Object.assign(document.createElement('pre'), { textContent: text }));
  }
  if (goesInside ? widget.parentElement !== wrapper : wrapper.nextElementSibling !== widget)
    wrapper[goesInside ? 'append' : 'after'](widget);
  if (wrapper.querySelector('.md-annotation'))
    void import('./lazy/show-notes.ts').then(({ showNotes }) => showNotes(wrapper));
  return widget;
}

function schedule(): void {
  timer ??= setTimeout(update, SETTLE_MS);
}

function update(): void {
  timer = undefined;
  const current = new Map<Element, HTMLElement>();
  for (const pre of document.querySelectorAll('pre')) {
    const block = zigBlockOf(pre);
    if (!block || block.isLeftAlone) continue;
    // Next's app router hydrates the whole document.
    const root = '__next_f' in window ? document : pre.closest(ROOTS);
    const waits = root && awaitsHydration(root);
    if (waits) schedule();
    const text = !waits && blockText(pre);
    if (text && (alwaysGetsWidget(block, text) || !isPlain(text)))
      current.set(block.wrapper as Element, updateStandIn(block, text));
  }
  // Found by selector, because a router that caches pages restores copies of widgets that are not in the map.
  const wanted = new Set<Element>(current.values());
  for (const widget of document.querySelectorAll('zig-snippet[data-upgraded]')) {
    if (!wanted.has(widget)) widget.remove();
  }
  standIns = current;
  observer.takeRecords();
}

/**
 * Gives Zig blocks their widgets, now and as the page changes. A block is hidden where it stands,
 * because a framework that owns it would fail on finding it moved.
 */
export function upgradeBlocks(): void {
  if (STARTED in document) return;
  Object.assign(document, { [STARTED]: true });
  const attributeFilter = [
    'class',
    'hidden',
    ...[...BLOCK_ATTRIBUTES, 'lang', 'no-run'].map((name) => `data-${name}`),
  ];
  observer = new MutationObserver(schedule);
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributeFilter });
  update();
}
