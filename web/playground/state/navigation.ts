import { ApiError } from '../../../client/index.ts';
import { messageOf } from '../../wording.ts';
import { blankPen, toPen, type Pen } from '../pen.ts';
import { newProject } from '../project/new-project.ts';
import type { Entry, Store } from './store.ts';
import { listDrafts, readDraft, type Draft } from '../storage/drafts.ts';
import { decodeLink, isLink } from '../storage/link.ts';

interface Opened {
  pen: Pen;
  draft?: Draft;
}

const fromDraft = (draft: Draft): Opened => ({ pen: toPen(draft.pen), draft });

async function load(store: Store): Promise<Opened> {
  const entry = (history.state ?? {}) as Entry;
  const { hash, pathname, search } = location;
  if (isLink(hash)) return { pen: toPen(await decodeLink(hash)) };

  const snippet = /^s\/([^/]+)/.exec(pathname.slice(store.home.pathname.length))?.[1];
  if (snippet) return { pen: toPen(await store.connection.client.snippet(snippet)) };
  const start = entry.blank === 'project' ? newProject : blankPen;
  if (entry.blank) return store.ready.then(() => ({ pen: start(store.served.latest) }));

  const id = new URLSearchParams(search).get('example') ?? entry.example;
  const draft = id ? undefined : ((entry.draft ? readDraft(entry.draft) : undefined) ?? listDrafts()[0]);
  if (draft) return fromDraft(draft);

  const examples = await store.examples();
  const example = id ? examples.find((candidate) => candidate.id === id) : examples[0];
  if (!example) throw new Error(`There is no example called "${id}".`);
  return { pen: toPen(example) };
}

/** `?step=12,40&input=1` runs the pen, and replays each variant at its step. */
function openStep(store: Store, query: URLSearchParams): void {
  const steps = query.get('step');
  if (steps === null) return;
  if (!/^\d+(,\d+)*$/.test(steps))
    return store.set({ notice: { text: `The link's step, "${steps}", is not a number.`, problem: true } });
  const chosenInput = store.pen.inputs[Number(query.get('input'))]?.key;
  store.set({ tab: 'replay', chosenInput, replayRequest: { steps: steps.split(',').map(Number) } });
  void store.run();
}

let latest = 0;

/** Shows what the address names. Nothing is saved here, so opening never touches a draft. */
export async function openLocation(store: Store): Promise<void> {
  const turn = ++latest;
  store.set({ opening: true });
  try {
    const { pen, draft } = await load(store);
    if (turn !== latest) return;
    if (draft) history.replaceState({ draft: draft.id } satisfies Entry, '');
    store.open(pen, draft);
    openStep(store, new URLSearchParams(location.search));
  } catch (error) {
    if (turn !== latest) return;
    if (!store.pen.variants.length) {
      const newest = listDrafts()[0];
      store.open(newest ? toPen(newest.pen) : blankPen(store.served.latest), newest);
    }
    const canRetry = error instanceof ApiError && error.status !== 404;
    const action = canRetry ? { label: 'Try again', run: () => openLocation(store) } : undefined;
    store.set({ opening: false, notice: { text: messageOf(error), problem: true, action } });
  }
}

export function navigate(store: Store, entry: Entry): Promise<void> {
  const url = new URL(store.home);
  if (entry.example) url.searchParams.set('example', entry.example);
  history.pushState(entry, '', url);
  store.set({ dialog: undefined });
  return openLocation(store);
}
