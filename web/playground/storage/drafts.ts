import type { SavedPen } from '../pen.ts';
import { readSavedPen } from './saved-pen.ts';

const VERSION = 1;
const PREFIX = 'zigpen:draft:';

export interface Draft {
  id: string;
  /** Milliseconds since 1970. It grows with every save. */
  savedAt: number;
  pen: SavedPen;
}

/** A draft that is damaged, or of a later version, is skipped and left as it is. */
export function readDraft(id: string): Draft | undefined {
  try {
    const { version, savedAt, pen: stored } = JSON.parse(localStorage.getItem(PREFIX + id) ?? '{}');
    const pen = version === VERSION && Number.isFinite(savedAt) ? readSavedPen(stored) : undefined;
    return pen && { id, savedAt, pen };
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function listDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(PREFIX) && readDraft(key.slice(PREFIX.length))) || [])
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    // The browser's settings forbid storage. Saving reports that.
    return [];
  }
}

export function writeDraft({ id, savedAt, pen }: Draft): void {
  localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, savedAt, pen }));
}

export const deleteDraft = (id: string): void => localStorage.removeItem(PREFIX + id);

/** Saves over `previous`, unless another tab has changed that since: then both are kept. Throws when full. */
export function saveDraft(pen: SavedPen, previous?: Draft): Draft {
  const stored = previous && readDraft(previous.id);
  const ours = previous && (!stored || stored.savedAt === previous.savedAt);
  const id = ours ? previous.id : crypto.getRandomValues(new Uint32Array(2)).join('-');
  const draft = { id, savedAt: Math.max(Date.now(), (previous?.savedAt ?? 0) + 1), pen };
  writeDraft(draft);
  return draft;
}
