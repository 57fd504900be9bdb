import type { Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';

/** A run's labels can wrap the lines above the caret, and an error under the editor shortens it. The caret stays in view. */
export const caretInView: Extension = ViewPlugin.define(
  (view) => {
    /** The scroll position at which the caret was last seen. */
    let seenAt: number | undefined;
    const measure = {
      read(): number {
        const { scrollTop, clientHeight } = view.scrollDOM;
        const { top, bottom } = view.lineBlockAt(view.state.selection.main.head);
        const overflow = bottom + view.documentPadding.top - scrollTop - clientHeight;
        const wasPushedOut = overflow > 0 && seenAt === scrollTop && top >= scrollTop;
        const wanted = wasPushedOut ? Math.min(top, scrollTop + Math.ceil(overflow)) : scrollTop;
        seenAt = wasPushedOut || (overflow <= 0 && top >= scrollTop) ? wanted : undefined;
        return wanted - scrollTop;
      },
      write: (distance: number): void => void (distance && view.scrollDOM.scrollBy(0, distance)),
    };
    return { update: () => view.requestMeasure(measure), check: () => view.requestMeasure(measure) };
  },
  {
    eventObservers: {
      scroll() {
        this.check();
      },
    },
  },
);
