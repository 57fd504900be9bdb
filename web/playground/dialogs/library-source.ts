import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { Release } from '../../../releases/table.ts';
import type { Mark } from '../../editor/marks.ts';
import type { ZigpenEditor } from '../../editor/zigpen-editor.ts';
import { placeText, type Place } from '../../results/place.ts';
import type { Store } from '../state/store.ts';
import { awaited } from './awaited.ts';

/** Opens a file of std at the line of a frame or a definition. */
export function showLibrarySource(store: Store, place: Place, release: Release): void {
  if (place.line < 1) return;
  if (!place.file.startsWith('std/')) {
    return store.set({ notice: { text: `${place.file} is neither one of your files nor part of std.` } });
  }
  const marks: Mark[] = [{ ...place, kind: 'path', label: 'here' }];
  const reveal = (editor?: Element): void => void (editor as ZigpenEditor | undefined)?.reveal(place);
  const load = (): Promise<[string, unknown]> =>
    Promise.all([
      store.connection.client.stdSource(place.file, { zig: release.id }),
      customElements.whenDefined('zigpen-editor'),
    ]);
  const render = awaited(
    store,
    'Loading the source…',
    load,
    ([source]) =>
      html`<zigpen-editor
        readonly
        .label=${place.file}
        .release=${release}
        .server=${store.home.href}
        .keys=${store.keys.extension}
        .file=${place.file}
        .value=${source}
        .marks=${marks}
        @zigpen-jump=${({ detail }: CustomEvent<Place>) => showLibrarySource(store, detail, release)}
        ${ref(reveal)}
      ></zigpen-editor>`,
  );
  store.set({ dialog: { title: placeText(place), wide: true, render } });
}
