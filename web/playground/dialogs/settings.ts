import { html, nothing } from 'lit';
import { BUILD_SCRIPT, ROOT_FILE } from '../../../common/schema/file-names.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import type { Mode, Usize } from '../../../common/schema/program.ts';
import { formatEnv, formatOptions, parseEnv, parseOptions } from '../field-formats.ts';
import { choice } from '../forms.ts';
import type { PenProgram } from '../pen.ts';
import { makeProject } from '../state/project-actions.ts';
import { showAddPackage } from './add-package.ts';
import { editProgram, variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { field } from '../zigpen-field.ts';

const MODES: [Mode | undefined, string][] = [
  [undefined, 'main, or the tests if there is no main'],
  ['run', 'main'],
  ['test', 'The tests'],
];
const USIZE: [Usize, string][] = [
  [64, '64 bits, as on a desktop'],
  [32, '32 bits'],
];
const LIBC: [boolean | undefined, string][] = [
  [undefined, 'When there is a .c file or @cImport'],
  [true, 'Always'],
  [false, 'Never'],
];
const FLOW: [boolean | undefined, string][] = [
  [true, 'Record them'],
  [false, 'Do not record them, for exact timings'],
];
const VALUES: [boolean | undefined, string][] = [
  [undefined, 'Show them in traces'],
  [false, 'Do not show them, for exact timings'],
];

const unlessEmpty = <Table extends object>(table: Table): Table | undefined =>
  Object.keys(table).length ? table : undefined;

export function showSettings(store: Store, key: number): void {
  const set = (change: Partial<PenProgram>): void => editProgram(store, key, change);
  function render(): unknown {
    const program = variantOf(store, key)?.program;
    if (!program) return nothing;
    const { zig, usize, mode, libc, flow, values, files, modules = {}, options = {} } = program;
    const shared = html`<label
        >Size of usize
        ${choice('Size of usize', [[undefined, zig ? '64 bits, or 32 with libc' : '32 bits, as no release is named'], ...USIZE], usize, (usize) => set({ usize }))}</label
      >
      <label
        >Handled errors and nulls
        ${choice('Handled errors and nulls', FLOW, flow, (flow) => set({ flow }))}</label
      >
      <label
        >Values of variables
        ${choice('Values of variables', VALUES, values ? undefined : values, (values) => set({ values }))}</label
      >`;
    if (isProject(program)) {
      const leave = html`<button @click=${() => set({ build: undefined })}>
        Compile ${ROOT_FILE} without ${BUILD_SCRIPT}
      </button>`;
      return html`${shared} ${ROOT_FILE in files ? html`<p>${leave}</p>` : nothing}`;
    }
    const convert = (): void => (makeProject(store, key), store.set({ dialog: undefined }));
    return html`<label>What to run ${choice('What to run', MODES, mode, (mode) => set({ mode }))}</label>
      ${shared}
      <label>Link libc ${choice('Link libc', LIBC, libc, (libc) => set({ libc }))}</label>
      ${field('Modules, one on each line', 'parser=lib/parser.zig', formatEnv(modules), (text) => set({ modules: unlessEmpty(parseEnv(text)) }))}
      ${field('Build options, for @import("build_options")', 'verbose=true', formatOptions(options), (text) => set({ options: unlessEmpty(parseOptions(text)) }))}
      <div class="line ends">
        <button @click=${() => showAddPackage(store, key)}>Add a package</button>
        <button @click=${convert}>${BUILD_SCRIPT in files ? 'Use' : 'Add a'} ${BUILD_SCRIPT}</button>
      </div>`;
  }
  store.set({ dialog: { title: `Build settings of “${variantOf(store, key)?.name}”`, render } });
}
