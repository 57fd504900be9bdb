import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isProject } from '../../../common/schema/is-project.ts';
import { MODES, OPTIMIZE_MODES } from '../../../common/schema/fields.ts';
import type { Mode } from '../../../common/schema/program.ts';
import { findRelease } from '../../../releases/table.ts';
import { showSettings } from '../dialogs/settings.ts';
import { choice } from '../forms.ts';
import { iconButton } from '../icons.ts';
import { modeOf } from '../mode.ts';
import type { PenVariant } from '../pen.ts';
import { renderStepPicker } from './step-picker.ts';
import { editProgram } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

const OPTIMIZE = OPTIMIZE_MODES.map((mode) => [mode, mode] as const);

function releasePicker(store: Store, { key, program }: PenVariant, letter: string): TemplateResult {
  const chosen = findRelease(program.zig)?.id ?? program.zig!;
  const used = store.analyses.of(key).zig;
  const options: [string, string][] = store.served.releases.map(({ id }) => [id, `Zig ${id}`]);
  options.push(['auto', chosen === 'auto' && used ? `Auto: ${findRelease(used)?.id ?? used}` : 'Auto']);
  // A link may name a release that this server does not have.
  if (!options.some(([id]) => id === chosen)) options.push([chosen, `Zig ${chosen}`]);
  return choice(
    `Zig release of ${letter}`,
    options,
    chosen,
    (zig) => editProgram(store, key, { zig }),
    'seamless',
  );
}

/** Under an editor: how its variant is built, and `status` at the end. */
export function renderBuildBar(
  store: Store,
  variant: PenVariant,
  letter: string,
  status: unknown,
): TemplateResult {
  const { key, program } = variant;
  const option = (mode: Mode): TemplateResult =>
    html`<label>
      <input
        type="radio"
        name="mode"
        .checked=${live(mode === modeOf(program))}
        @change=${() => editProgram(store, key, { mode })}
      />
      zig ${mode}
    </label>`;
  const modes = html`<div class="modes" role="radiogroup" aria-label="Run or test ${letter}">
    ${MODES.map(option)}
  </div>`;
  return html`<div class="bar build">
    ${isProject(program) ? renderStepPicker(store, variant, letter) : modes}
    ${releasePicker(store, variant, letter)}
    ${choice(`Optimize mode of ${letter}`, OPTIMIZE, program.optimize ?? 'Debug', (optimize) => editProgram(store, key, { optimize }), 'seamless')}
    ${iconButton('settings', `Build settings of ${letter}`, () => showSettings(store, key))}
    <span class="status">${status}</span>
  </div>`;
}
