import { createHash } from 'node:crypto';
import { html, raw } from 'hono/html';
import { fieldTable, prose, typeOf, type JsonSchema, type Markup } from './json-schema.ts';
import { STYLES } from './reference-styles.ts';

type Content = Record<string, { schema?: JsonSchema }>;

interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  parameters?: { name: string; in: string }[];
  requestBody?: { content: Content };
  responses: Record<string, { content: Content }>;
}

export interface OpenApiDocument {
  info: { title: string; version: string; description: string };
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema> };
}

/** The page has no script, and its one style sheet is allowed by its hash. */
export const REFERENCE_POLICY = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLES).digest('base64')}'; img-src data:; frame-ancestors 'none'`;

const heading = (method: string, path: string): Markup =>
  html`<code><span class="method">${method.toUpperCase()}</span> ${path}</code>`;

function bodyOf(content: Content): Markup {
  const schema = content['application/json']?.schema;
  return html`<code>${schema ? typeOf(schema) : Object.keys(content).join(', ')}</code>`;
}

function operationSection(method: string, path: string, operation: Operation): Markup {
  const { operationId, summary, description, parameters = [], requestBody, responses } = operation;
  const query = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
  const entry = (term: string, value: Markup): Markup =>
    html`<dt>${term}</dt>
      <dd>${value}</dd>`;
  return html`<section id="${operationId}">
    <h3>${heading(method, path)}</h3>
    <p>${prose(summary)}. ${prose(description)}</p>
    <dl>
      ${requestBody && entry('Takes', [bodyOf(requestBody.content), ', or the source itself'])}
      ${query.length > 0 ? entry('Query', html`<code>${query.join(', ')}</code>`) : ''}
      ${entry('Gives', bodyOf(responses[200]!.content))}
    </dl>
  </section>`;
}

/** The API reference, as one page that loads nothing. `base` is the server's address, and `home` a link to it. */
export async function renderReference(
  { info, paths, components }: OpenApiDocument,
  base: URL,
  home: string,
): Promise<string> {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
  );
  const page = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${info.title}</title>
        ${raw(`<style>${STYLES}</style>`)}
      </head>
      <body>
        <header>
          <h1>${info.title}</h1>
          <p>${prose(info.description)}</p>
          <pre>curl --data-binary @main.zig ${base.href}api/v1/run</pre>
          <p>
            Version ${info.version} · <a href="${home}api/v1/openapi.json">OpenAPI document</a> ·
            <a href="${home}">Playground</a>
          </p>
        </header>
        <nav aria-label="Routes">
          ${operations.map(({ method, path, operation }) => html`<a href="#${operation.operationId}">${heading(method, path)}</a>`)}
        </nav>
        <main>
          <h2>Routes</h2>
          <p>Any of them may answer with a <a href="#Problem">Problem</a>.</p>
          ${operations.map(({ method, path, operation }) => operationSection(method, path, operation))}
          <h2>Types</h2>
          ${Object.entries(components.schemas).map(
            ([name, schema]) =>
              html`<section id="${name}">
                <h3>${name}</h3>
                ${fieldTable(schema)}
              </section>`,
          )}
        </main>
      </body>
    </html>`;
  return page.toString();
}
