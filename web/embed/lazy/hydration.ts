// Loaded when a block is inside a framework's root. A framework that hydrates a page expects the DOM that its server wrote, and loses content if it finds more.

/** How long after its load a page may still turn out to use a framework. */
const GRACE_MS = 1000;
/** A framework that has not started by then has failed, or is one that leaves no mark that we know. */
const GIVE_UP_MS = 20_000;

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

/** No framework announces that it is done, but Vue, Preact and React leave a mark on their root. */
export function awaitsHydration(root: Element | Document): boolean {
  for (const [key, value] of Object.entries(root)) {
    if (key.startsWith('__vue') || key === '__k') return false;
    if (key.startsWith('__reactContainer'))
      return Boolean((value as ReactRoot | null)?.stateNode.current.memoizedState?.isDehydrated);
  }
  if (document.readyState === 'complete') loadedAt ??= performance.now();
  const { id = '' } = root as Element;
  // An id that starts with "__" is a framework's own, and an Astro island has none.
  const isCertain = /^(?:__|$)/.test(id) || (id === 'app' && hasVueMarks(root));
  return loadedAt === undefined || performance.now() < loadedAt + (isCertain ? GIVE_UP_MS : GRACE_MS);
}
