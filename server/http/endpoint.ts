// Declares a route once, for the router, the validation and the OpenAPI document.
import type { RouteConfig } from '@hono/zod-openapi';
import { z } from 'zod';
import { FAILURE_FORM } from '../../common/failures/failure-text.ts';
import { problemSchema } from '../../common/schema/replies.ts';
import { validate } from '../support/validate.ts';
import type { App, AppContext } from './context.ts';
import { hasJsonBody, queryReader, readJson, readQuery, readSource } from './read-request.ts';

interface Operation {
  operationId: string;
  /** As OpenAPI writes it: "/snippets/{id}". */
  path: string;
  summary: string;
  description?: string;
}

interface PostEndpoint<Request, Reply> extends Operation {
  request: z.ZodType<Request> & { shape: z.ZodRawShape };
  /** Makes a request out of a body that is the source itself. Default: `{ source }`. */
  fromSource?(source: string): object;
  reply: z.ZodType<Reply>;
  handle(request: Request, c: AppContext): Promise<Reply>;
}

interface GetEndpoint extends Operation {
  /** The schema of a JSON reply, or the media type of any other. */
  reply: z.ZodType | string;
  /** For a parameter that may hold slashes, the path as Hono writes it. */
  pattern?: string;
  handle(c: AppContext): Response | Promise<Response>;
}

function responses(reply: z.ZodType | string): RouteConfig['responses'] {
  const content = typeof reply === 'string' ? { [reply]: {} } : { 'application/json': { schema: reply } };
  return {
    200: { description: 'The answer.', content },
    default: {
      description: 'The request was refused. A 429 or a 503 carries Retry-After.',
      content: { 'application/problem+json': { schema: problemSchema } },
    },
  };
}

/** The body's fields win, unless they are null. */
function withQuery(body: object, query: Record<string, unknown>): object {
  const fields: Record<string, unknown> = { ...body };
  for (const [name, value] of Object.entries(query)) fields[name] ??= value;
  return fields;
}

export function post<Request, Reply>(app: App, endpoint: PostEndpoint<Request, Reply>): void {
  const { request, reply, handle, fromSource = (source) => ({ source }), ...operation } = endpoint;
  const queryFields = Object.keys(request.shape).filter(queryReader);
  const query = Object.fromEntries(queryFields.map((field) => [field, request.shape[field]!]));
  if (query.env) query.env = z.array(z.string()).optional().describe('Each as NAME=value.');
  if (query.fail) query.fail = z.string().optional().describe(`As ${FAILURE_FORM}.`);
  if (query.build) {
    query.build = z.boolean().optional().describe('Use build.zig, even beside a main.zig.');
    query['build.step'] = z.string().optional();
    query['build.options'] = z.array(z.string()).optional().describe('Each as NAME=value.');
  }
  app.openAPIRegistry.registerPath({
    ...operation,
    method: 'post',
    request: {
      query: z.object(query),
      body: {
        required: true,
        content: {
          'application/json': { schema: request },
          'text/plain': { schema: z.string().describe('The source of main.zig.') },
        },
      },
    },
    responses: responses(reply),
  });

  app.post(operation.path, async (c) => {
    const body = hasJsonBody(c) ? readJson(c) : fromSource(readSource(c));
    const isObject = typeof body === 'object' && body !== null && !Array.isArray(body);
    const fields = isObject ? withQuery(body, readQuery(c, queryFields)) : body;
    return c.json((await handle(validate(request, fields), c)) as object);
  });
}

export function get(app: App, { reply, pattern, handle, ...operation }: GetEndpoint): void {
  const names = [...operation.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name!);
  const params = z.object(Object.fromEntries(names.map((name) => [name, z.string()])));
  app.openAPIRegistry.registerPath({
    ...operation,
    method: 'get',
    request: { params },
    responses: responses(reply),
  });
  app.get(pattern ?? operation.path.replace(/\{(\w+)\}/g, ':$1'), handle);
}
