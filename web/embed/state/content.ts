import { findByIdIn } from '../../../common/markup/read-files.ts';
import { readWidget, type Attributes } from '../../../common/markup/read-widget.ts';
import { resolveWidget, type WidgetContent } from '../../../common/markup/resolve-widget.ts';
import { messageOf } from '../../wording.ts';
import { pageDefaults } from '../page-defaults.ts';
import { sourcesFor } from '../sources.ts';

export type Loaded =
  | { content: WidgetContent; attribute: Attributes; fault?: never; canRetry?: never }
  /** With no `fault` it is still loading. `canRetry` means that a fetch failed. */
  | { content?: never; attribute?: never; fault?: string; canRetry?: boolean };

/** Gives a function that reads the markup again, and fetches if that changed or to `retry` a failure. */
export function createContentLoader(
  element: HTMLElement,
  server: () => string | undefined,
  onChange: (loaded: Loaded) => void,
): (retry: boolean) => Promise<void> {
  let current: { key?: string; failed?: boolean; done?: Promise<void> } = {};

  function start(retry: boolean): void {
    const declaration = readWidget(element, findByIdIn(element.getRootNode() as Element));
    const key = JSON.stringify([declaration, pageDefaults.zig, declaration.snippet && server()]);
    if (key === current.key && !(retry && current.failed)) return;
    // One variant that must not run is enough.
    const attribute: Attributes = (name) =>
      (name === 'no-run' ? declaration.variants : []).reduce(
        (found, each) => found ?? each.attribute(name),
        declaration.attribute(name),
      );
    const load: typeof current = (current = { key });
    const finish = (loaded: Loaded): void => {
      if (load !== current) return;
      load.failed = !loaded.content;
      onChange(loaded);
    };
    load.done = resolveWidget(declaration, sourcesFor(server())).then(
      (content) => finish({ content, attribute }),
      (error: unknown) => finish({ fault: messageOf(error), canRetry: true }),
    );
  }

  return async (retry) => {
    try {
      start(retry);
    } catch (error) {
      current = {};
      // The parser may not have reached the children yet.
      onChange(element.ownerDocument.readyState === 'loading' ? {} : { fault: messageOf(error) });
    }
    // The markup may change again while this waits, so it settles only with the latest load.
    for (let awaited; awaited !== current;) await (awaited = current).done;
  };
}
