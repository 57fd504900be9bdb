import { html } from 'hono/html';

export type Markup = ReturnType<typeof html> | string | undefined | Markup[];

/** As much of JSON Schema as this API's document uses. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  required?: string[];
  maximum?: number;
  maxItems?: number;
}

const joined = (parts: Markup[], separator: string): Markup =>
  parts.map((part, at) => (at ? [separator, part] : part));

/** Text with `code` in backticks. */
export const prose = (text = ''): Markup =>
  text.split('`').map((part, at) => (at % 2 ? html`<code>${part}</code>` : part));

/** A schema as a TypeScript reader would write it, with links to the named ones. */
export function typeOf(schema: JsonSchema): Markup {
  const name = schema.$ref?.split('/').at(-1);
  if (name) return html`<a href="#${name}">${name}</a>`;
  if (schema.allOf) return typeOf(schema.allOf[0]!);
  if (schema.anyOf) return joined(schema.anyOf.map(typeOf), ' | ');
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  return joined(
    [schema.type ?? 'any'].flat().map((type) => shapeOf(type, schema)),
    ' | ',
  );
}

function shapeOf(type: string, { items, properties, additionalProperties }: JsonSchema): Markup {
  if (type === 'array' && items) return [typeOf(items), '[]'];
  if (type !== 'object') return type;
  if (typeof additionalProperties === 'object') return ['{ [name]: ', typeOf(additionalProperties), ' }'];
  const fields = Object.entries(properties ?? {}).map(([key, value]) => [`${key}: `, typeOf(value)]);
  return ['{ ', joined(fields, ', '), ' }'];
}

export function fieldTable({ properties = {}, required = [] }: JsonSchema): Markup {
  const rows = Object.entries(properties).map(([name, field]) => {
    const most = field.maxItems ?? field.maximum;
    return html`<tr>
      <th scope="row"><code>${name}${required.includes(name) ? '' : '?'}</code></th>
      <td><code>${typeOf(field)}</code></td>
      <td>${prose(field.description)} ${most === undefined ? '' : `At most ${most}.`}</td>
    </tr>`;
  });
  return html`<table>
    ${rows}
  </table>`;
}
