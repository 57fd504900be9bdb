import { css, html, nothing, type TemplateResult } from 'lit';
import type { Arch, AssemblyReply } from '../../../common/schema/assembly.ts';
import { renderListing, instructionCount, listingStyles } from '../../compare/assembly-listing.ts';
import { defineElement } from '../../define-element.ts';
import { placeText } from '../../results/place.ts';
import { syntaxStyles } from '../../syntax/highlight.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { plural } from '../../amounts.ts';
import { letterOf, messageOf } from '../../wording.ts';
import { choice, formStyles } from '../forms.ts';
import type { PenProgram, PenVariant } from '../pen.ts';
import { StoreElement } from '../state/store-element.ts';
import { toolStyles } from './panel-styles.ts';

interface Request {
  program: PenProgram;
  arch: Arch;
  abort: AbortController;
  reply?: AssemblyReply;
  failure?: string;
}

const ARCHES = (['x86_64', 'aarch64'] as const).map((arch) => [arch, arch] as const);

/** These outlast the element, which goes when another tab is chosen. */
const chosen: { arch: Arch; name?: string } = { arch: 'x86_64' };
const requests = new Map<number, Request>();

/** The compiler numbers the instances of a generic function differently in each variant. */
const stemOf = (name: string): string => name.replace(/^main\.|__(?:anon|func)_\d+/g, '');

/** One function's native assembly in each variant, side by side. It is asked for only while this is shown. */
export class ZigpenAssembly extends StoreElement {
  static override styles = [
    ...[tokens, controls, formStyles, syntaxStyles, listingStyles, toolStyles],
    css`
      .columns {
        display: grid;
        grid-auto-columns: minmax(260px, 1fr);
        grid-auto-flow: column;
        overflow-x: auto;
        border-top: 1px solid var(--_border);
      }
      section + section {
        border-left: 1px solid var(--_border);
      }
      section > p {
        margin: 6px 16px;
        overflow-wrap: anywhere;
      }
    `,
  ];

  override willUpdate(): void {
    const { pen, analyses, connection } = this.store;
    for (const [key, { abort, program, arch }] of requests) {
      if (
        arch === chosen.arch &&
        pen.variants.some((variant) => variant.key === key && variant.program === program)
      )
        continue;
      abort.abort();
      requests.delete(key);
    }
    for (const { key, program } of pen.variants) {
      // The check follows a pause in typing, and this far slower compile waits for it.
      if (requests.has(key) || analyses.of(key).state === 'checking') continue;
      const request: Request = { program, arch: chosen.arch, abort: new AbortController() };
      requests.set(key, request);
      void connection.client
        .assembly({ ...program, arch: request.arch }, request.abort)
        .then(
          (reply) => (request.reply = reply),
          (error: unknown) => (request.failure = messageOf(error)),
        )
        .then(() => this.store.set({}));
    }
  }

  override render(): TemplateResult {
    const { variants } = this.store.pen;
    const all = variants.flatMap(({ key }) => requests.get(key)?.reply?.functions ?? []);
    const names = [...new Set(all.map(({ name }) => stemOf(name)))];
    const name = names.find((each) => each === chosen.name) ?? names[0];
    const choose = (change: Partial<typeof chosen>): void => (
      Object.assign(chosen, change),
      this.requestUpdate()
    );
    return html`<div class="tools">
        ${choice('Processor', ARCHES, chosen.arch, (arch) => choose({ arch }))}
        ${
          name
            ? choice(
                'Function',
                names.map((each) => [each, each] as const),
                name,
                (name) => choose({ name }),
              )
            : nothing
        }
        <span class="muted"
          >For Linux, in each variant’s optimize
          mode.${variants.length > 1 ? ' Lines that differ are tinted.' : ''}</span
        >
      </div>
      <div class="columns">
        ${variants.map((variant, index) => html`<section aria-label="Assembly of ${letterOf(index)}">${this.#column(variant, index, name)}</section>`)}
      </div>`;
  }

  #functions(variant: PenVariant | undefined, name?: string): AssemblyReply['functions'] {
    return (
      requests.get(variant?.key ?? 0)?.reply?.functions.filter((each) => stemOf(each.name) === name) ?? []
    );
  }

  /** Code of another optimize mode differs nearly everywhere, so one of the same mode is preferred. */
  #counterpart(variant: PenVariant): PenVariant | undefined {
    const modeOf = ({ program }: PenVariant): string => program.optimize ?? 'Debug';
    const others = this.store.pen.variants.filter((other) => other !== variant);
    return others.find((other) => modeOf(other) === modeOf(variant)) ?? others[0];
  }

  #column(variant: PenVariant, index: number, name?: string): unknown {
    const { reply, failure } = requests.get(variant.key) ?? {};
    const functions = this.#functions(variant, name);
    const counterpart = this.#counterpart(variant);
    const others = this.#functions(counterpart, name);
    const against = others.length
      ? `, against ${letterOf(this.store.pen.variants.indexOf(counterpart!))}`
      : '';
    const count = functions.length
      ? `${plural(instructionCount(functions), 'instruction')}${against}`
      : nothing;
    const heading = html`<p>
      <span class="letter">${letterOf(index)}</span> <b>${variant.name}</b>
      <span class="muted">${count}</span>
    </p>`;
    const retry = (): void => (requests.delete(variant.key), this.requestUpdate());
    if (failure)
      return html`${heading}
        <p role="alert">${failure} <button @click=${retry}>Try again</button></p>`;
    if (!reply)
      return html`${heading}
        <p class="muted"><span class="spinner"></span> Compiling…</p>`;
    const [error] = reply.diagnostics;
    if (error)
      return html`${heading}
        <p class="bad">${error.line ? `${placeText(error.origin ?? error)}: ` : ''}${error.message}</p>`;
    const listings = functions.map((each, at) =>
      renderListing(each, others[at], variant.program.files, index),
    );
    return html`${heading} ${reply.notices.map((notice) => html`<p class="muted">${notice}</p>`)}
    ${functions.length ? listings : html`<p class="muted">${name ? `It has no code for ${name}.` : 'It has no function with code of its own.'}</p>`}`;
  }
}

defineElement('zigpen-assembly', ZigpenAssembly);
