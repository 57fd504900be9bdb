import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { BuildOptions } from '../../../common/project/build-options.ts';
import type { Project } from '../../../common/schema/project.ts';
import { choice, valueOf } from '../forms.ts';
import { editProgram, variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

type Option = Project['options'][number];
type Value = BuildOptions[string] | undefined;

/** std's own. The build bar has the optimize mode, and the target is always WASI. */
const STANDARD = ['optimize', 'target', 'cpu', 'ofmt', 'dynamic-linker'];

const LISTS = ['list', 'enum_list', 'lazy_path_list'];

function control({ name, type, values }: Option, value: Value, set: (value: Value) => void): TemplateResult {
  if (LISTS.includes(type) || Array.isArray(value)) {
    const setLines = (lines: string): void => set(lines ? lines.split('\n').filter(Boolean) : undefined);
    return html`<textarea
      class="code"
      rows="3"
      spellcheck="false"
      autocapitalize="off"
      aria-label="-D${name}"
      placeholder="One on each line${values ? `: ${values.join(', ')}` : ''}"
      .defaultValue=${[value ?? []].flat().join('\n')}
      @input=${(event: Event) => setLines(valueOf(event))}
    ></textarea>`;
  }
  const text = value?.toString();
  const listed = type === 'bool' ? ['true', 'false'] : type === 'enum' && values;
  if (!listed) {
    return html`<input
      class="code"
      spellcheck="false"
      autocapitalize="off"
      aria-label="-D${name}"
      placeholder=${values?.join(', ') ?? `Not set (${type})`}
      .value=${live(text ?? '')}
      @input=${(event: Event) => set(valueOf(event) || undefined)}
    />`;
  }
  const options = [...new Set([undefined, ...listed, text])].map(
    (each) => [each, each ?? 'Not set'] as const,
  );
  return choice(`-D${name}`, options, text, (each) => set(type === 'bool' && each ? each === 'true' : each));
}

/** A field for each option that the script declares, and for any other that is set. */
export function showOptions(store: Store, key: number): void {
  function render(): unknown {
    const { build = {} } = variantOf(store, key)?.program ?? {};
    const given = new Map(Object.entries(build.options ?? {}));
    const { project, state, diagnostics } = store.analyses.of(key);
    const declared = (project?.options ?? []).filter(
      ({ name }) => !STANDARD.includes(name) || given.has(name),
    );
    const others = [...given.keys()]
      .filter((name) => !declared.some((option) => option.name === name))
      .map((name) => ({
        name,
        type: 'string',
        description: project ? 'build.zig does not declare it.' : '',
      }));
    const field = (option: Option): TemplateResult => {
      function set(value: Value): void {
        if (value === undefined) given.delete(option.name);
        else given.set(option.name, value);
        const options = given.size ? Object.fromEntries(given) : undefined;
        editProgram(store, key, { build: { ...build, options } });
      }
      return html`<label>
        <span><code>-D${option.name}</code> ${option.description}</span>
        ${control(option, given.get(option.name), set)}
      </label>`;
    };
    const whyNone = project
      ? html`build.zig declares no options of its own. It can with <code>b.option</code>.`
      : 'The options are known once build.zig has run.';
    const fields = [...declared, ...others];
    const problem = state === 'errors' && diagnostics[0]?.message;
    return html`${fields.length ? repeat(fields, ({ name }) => name, field) : html`<p class="muted">${whyNone}</p>`}
    ${problem ? html`<p class="bad" role="alert">${problem}</p>` : nothing}`;
  }
  store.set({ dialog: { title: `Options of “${variantOf(store, key)?.name}”`, render } });
}
