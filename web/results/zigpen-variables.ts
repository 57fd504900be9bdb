import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import type { Variable } from '../../common/schema/result.ts';
import { isOnlyType } from '../../common/schema/values.ts';
import { defineElement } from '../define-element.ts';
import { highlight, syntaxStyles } from '../syntax/highlight.ts';
import { tokens } from '../theme/tokens.ts';
import { plural } from '../amounts.ts';
import type { ShownVariable } from './frame-values.ts';

export const valueStyles = css`
  .variable {
    font-family: var(--_mono);
    font-variant-ligatures: none;
    color: var(--_text);
  }
  mark.variable {
    padding: 0 3px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--_accent) 16%, transparent);
    box-shadow: inset 0 -1px var(--_accent-text);
  }
`;

/** `name = value`, or with `typed`, `name: type = value`. */
export function renderVariable(variable: ShownVariable, typed = false): TemplateResult {
  const { name, type, value, differs } = variable;
  const stated = typed && type ? html`<span class="muted">: ${type}</span>` : nothing;
  const shown = typed && isOnlyType(variable) ? nothing : html`${type ? ' = ' : ' '}${highlight(value)}`;
  const text = html`${name}${stated}${shown}`;
  return differs
    ? html`<mark class="variable" title="Differs between the variants">${text}</mark>`
    : html`<span class="variable">${text}</span>`;
}

/**
 * A frame's variables: the leading ones on one line, which unfolds to all of them as a tree.
 *
 * @csspart variables
 */
export class ZigpenVariables extends LitElement {
  static override styles = [
    tokens,
    syntaxStyles,
    valueStyles,
    css`
      :host {
        display: block;
        font-size: 12px;
        line-height: 18px;
      }
      summary,
      .leaf {
        padding: 0 6px;
        border-radius: var(--_radius);
        overflow-wrap: anywhere;
        white-space: pre-wrap;
      }
      summary {
        min-height: 24px;
        padding-block: 3px;
        color: var(--_muted);
        cursor: pointer;
      }
      summary:hover {
        background: var(--_hover);
      }
      .line,
      [open] > summary {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .line > .variable {
        white-space: pre;
      }
      .line > :not(:last-child) {
        margin-right: 1em;
      }
      .leaf {
        padding-block: 1px;
        padding-left: 19px;
      }
      ul {
        margin: 0 0 0 10px;
        padding: 0;
        border-left: 1px solid var(--_border);
        list-style: none;
      }
      .muted {
        color: var(--_muted);
      }
    `,
  ];
  static override properties = { variables: { attribute: false }, leading: { attribute: false } };

  variables: readonly ShownVariable[] = [];
  leading: readonly ShownVariable[] = [];
  /** By their path of names. A result may have thousands of parts, so only what is unfolded is drawn. */
  readonly #unfolded = new Set<string>();

  override render(): TemplateResult {
    const { variables, leading } = this;
    const rest = variables.filter((variable) => !leading.includes(variable));
    const count = leading.length > 0 ? `+${rest.length}` : plural(rest.length, 'variable');
    const more = rest.some(({ differs }) => differs)
      ? html`<mark class="variable" title="Some differ between the variants">${count}</mark>`
      : html`<span>${count}</span>`;
    const line = html`${leading.map((variable) => renderVariable(variable))}${rest.length > 0 ? more : nothing}`;
    return this.#fold('', line, variables);
  }

  #fold(path: string, summary: unknown, children: readonly Variable[]): TemplateResult {
    const toggle = ({ target }: Event): void => {
      this.#unfolded[(target as HTMLDetailsElement).open ? 'add' : 'delete'](path);
      this.requestUpdate();
    };
    const isOpen = this.#unfolded.has(path);
    const item = (child: Variable): TemplateResult =>
      child.children
        ? html`<li>${this.#fold(`${path}\n${child.name}`, renderVariable(child, true), child.children)}</li>`
        : html`<li class="leaf">${renderVariable(child, true)}</li>`;
    // prettier-ignore
    return html`<details part=${path ? nothing : 'variables'} .open=${isOpen} @toggle=${toggle}><summary
      class=${path ? '' : 'line'}>${summary}</summary>${isOpen ? html`<ul>${children.map(item)}</ul>` : nothing}</details>`;
  }
}

defineElement('zigpen-variables', ZigpenVariables);
