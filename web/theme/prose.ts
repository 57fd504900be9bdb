import { html, type TemplateResult } from 'lit';

/** Plain text in which `code` stands in backticks. */
export const prose = (text: string): TemplateResult =>
  html`<span class="prose"
    >${text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html`<code>${part}</code>` : part))}</span
  >`;
