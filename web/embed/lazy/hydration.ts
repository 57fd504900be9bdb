// Loaded when a block is inside a framework's root. A framework that hydrates a page expects the DOM that its server wrote, and loses content if it finds more.

/** How long after its load a page may still turn out to use a framework. */
const GRACE_MS = 1000;

interface ReactRoot {
  stateNode: { current: { memoizedState?: { isDehydrated?: boolean } } };
}

let loadedAt: number | undefined;

/** Vue's server puts a comment around each list of nodes. */
function hasVueMarks(root: Node): boolean {
  const comments = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) if (comments.currentNode.nodeValue === '[') return true;
  return false;
}

/** No framework announces that it is done, but Vue and React leave a mark on their root. */
export function awaitsHydration(root: Element | Document): boolean {
  for (const [key, value] of Object.entries(root)) {
    if (key.startsWith('__vue')) return false;
    if (key.startsWith('__reactContainer'))
      return Boolean((value as ReactRoot | null)?.stateNode.current.memoizedState?.isDehydrated);
  }
  if (document.readyState === 'complete') loadedAt ??= performance.now();
  const { id = '' } = root as Element;
  // An id that starts with "__" is a framework's own, and an Astro island has none.
  const isCertain = /^(?:__|$)/.test(id) || (id === 'app' && hasVueMarks(root));
  return isCertain || !(performance.now() > loadedAt! + GRACE_MS);
}
