import { readWidget } from '../../../common/markup/read-widget.ts';
import { resolveWidget, type WidgetContent } from '../../../common/markup/resolve-widget.ts';
import { messageOf } from '../../wording.ts';
import { sourcesFor } from '../sources.ts';

export type Loaded =
  | { content: WidgetContent; fault?: never; mayPass?: never }
  /** With no fault it is still loading. `mayPass` is for a fault of the network, and not of the markup. */
  | { content?: never; fault?: string; mayPass?: boolean };

export interface ContentLoader {
  /** Reads the markup again, and fetches if that changed, or to `retry` a failure. Settles when up to date. */
  refresh(retry: boolean): Promise<void>;
}

export interface ContentLoaderOptions {
  element: HTMLElement;
  server(): string | undefined;
  onChange(loaded: Loaded): void;
}

export function createContentLoader({ element, server, onChange }: ContentLoaderOptions): ContentLoader {
  let current: { key?: string; failed?: boolean; done?: Promise<void> } = {};

  function start(retry: boolean): void {
    const declaration = readWidget(element);
    const key = JSON.stringify([declaration, declaration.snippet && server()]);
    if (key === current.key && !(retry && current.failed)) return;
    const load: typeof current = (current = { key });
    const finish = (loaded: Loaded): void => {
      if (load !== current) return;
      load.failed = !loaded.content;
      onChange(loaded);
    };
    load.done = resolveWidget(declaration, sourcesFor(server())).then(
      (content) => finish({ content }),
      (error: unknown) => finish({ fault: messageOf(error), mayPass: true }),
    );
  }

  return {
    async refresh(retry) {
      try {
        start(retry);
      } catch (error) {
        current = {};
        // The parser may not have reached the children yet.
        onChange(element.ownerDocument.readyState === 'loading' ? {} : { fault: messageOf(error) });
      }
      for (let awaited; awaited !== current;) await (awaited = current).done;
    },
  };
}
