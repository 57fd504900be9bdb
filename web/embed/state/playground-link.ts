import { encodeLink } from '../../playground/storage/link.ts';
import type { SavedPen } from '../../playground/pen.ts';
import { letterOf } from '../../wording.ts';
import type { Session } from './session.ts';

function penOf({ panes, input }: Session): SavedPen {
  const inputs = input.inputs.map((each) => ({ ...each, name: each.name || 'Input' }));
  try {
    Object.assign(inputs[input.chosen]!, input.read());
  } catch {
    // The arguments are half typed, so the link keeps the page's own.
  }
  const variants = panes.map(({ name, program }, index) => ({
    name: name || `Variant ${letterOf(index)}`,
    ...program,
    // The playground has room to show it.
    flow: true,
  }));
  return { variants, inputs };
}

/** Keeps a real link ready, because a window that opens some time after a click counts as a pop-up. */
export function createPlaygroundLink(onChange: () => void): { fragmentOf(session: Session): string } {
  let latest = '';
  let fragment = '';
  return {
    fragmentOf(session) {
      const pen = penOf(session);
      const key = JSON.stringify(pen);
      if (key === latest) return fragment;
      latest = key;
      void encodeLink(pen).then((encoded) => {
        if (key === latest) fragment = encoded;
        onChange();
      });
      return fragment;
    },
  };
}
