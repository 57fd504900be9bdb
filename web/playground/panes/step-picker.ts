import { html, type TemplateResult } from 'lit';
import { choice } from '../forms.ts';
import type { PenVariant } from '../pen.ts';
import { editProgram } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { showOptions } from '../dialogs/options.ts';

/** In the build bar of a project: the step, and the way to the script's options. */
export function renderStepPicker(store: Store, { key, program }: PenVariant, letter: string): TemplateResult {
  const { project } = store.analyses.of(key);
  const { build = {}, mode } = program;
  const chosen = build.step ?? (mode === 'test' ? 'test' : (project?.step ?? undefined));
  const steps = new Set<string | undefined>(project?.steps.map(({ name }) => name));
  // With no run step, the server runs the installed program. And a link may name a step that is gone.
  if (!steps.has('run')) steps.add(undefined);
  steps.add(chosen);
  const labelOf = (step?: string): string =>
    step ? `zig build ${step}` : project ? 'Default step' : 'zig build';
  const count = Object.keys(build.options ?? {}).length;
  return html`${choice(
      `Step of ${letter}`,
      [...steps].map((step) => [step, labelOf(step)] as const),
      chosen,
      (step) => editProgram(store, key, { build: { ...build, step }, mode: undefined }),
      'seamless step',
    )}
    <button class="quiet options" aria-label="Options of ${letter}" @click=${() => showOptions(store, key)}>
      Options${count ? ` (${count})` : ''}
    </button>`;
}
