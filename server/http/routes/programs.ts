import { assemblyReplySchema, assemblyRequestSchema } from '../../../common/schema/assembly.ts';
import {
  checkReplySchema,
  compareReplySchema,
  compileReplySchema,
  formatReplySchema,
  inspectReplySchema,
} from '../../../common/schema/replies.ts';
import {
  comparisonRequestSchema,
  formatRequestSchema,
  programRequestSchema,
  replayRequestSchema,
  runRequestSchema,
} from '../../../common/schema/requests.ts';
import { replayReplySchema } from '../../../common/schema/replay.ts';
import { resultSchema } from '../../../common/schema/result.ts';
import { callerOf, mounted, type App, type AppContext, type Dependencies } from '../context.ts';
import { post } from '../endpoint.ts';
import { hasJsonBody } from '../read-request.ts';
import { compare, inputsOf } from '../../jobs/compare.ts';
import { replay } from '../../jobs/replay.ts';

export const singleVariant = (source: string): object => ({ variants: [{ name: 'main', source }] });

/** `curl -d '{"source": …}'` without the header is the commonest slip, and Zig's error does not explain it. */
function noteUntypedJson<Reply extends { notices: string[] }>(
  c: AppContext,
  source = '',
  reply: Reply,
): Reply {
  if (hasJsonBody(c) || !/^\s*\{\s*"/.test(source)) return reply;
  const notice =
    'The body looks like JSON but was read as Zig source. Send it with Content-Type: application/json.';
  return { ...reply, notices: [...reply.notices, notice] };
}

export function programRoutes(app: App, { service, rateLimits }: Dependencies): void {
  post(app, {
    operationId: 'run',
    path: '/api/v1/run',
    summary: 'Compile a program and run it on the server',
    description: 'A program that fails, or does not compile, is a 200 whose `status` says so.',
    request: runRequestSchema,
    reply: resultSchema,
    handle: async (request, c) => noteUntypedJson(c, request.source, await service.run(request, callerOf(c))),
  });

  post(app, {
    operationId: 'replay',
    path: '/api/v1/replay',
    summary: 'Run a program, and give its steps with their variables',
    description:
      'It needs a Debug build without threads. The program is run three times, which counts as three requests.',
    request: replayRequestSchema,
    reply: replayReplySchema,
    async handle(request, c) {
      await rateLimits.requests(c.var.zigpenClient, 2);
      const reply = await replay(service, request, callerOf(c));
      return { ...reply, result: noteUntypedJson(c, request.source, reply.result) };
    },
  });

  post(app, {
    operationId: 'compile',
    path: '/api/v1/compile',
    summary: 'Compile a program to a wasm artifact',
    request: programRequestSchema,
    reply: compileReplySchema,
    async handle(program, c) {
      const { artifact, ...checked } = await service.ask('compile', program, callerOf(c));
      const located = artifact && { ...artifact, url: mounted(c, `/api/v1/artifacts/${artifact.id}`) };
      return noteUntypedJson(c, program.source, { ...checked, artifact: located });
    },
  });

  post(app, {
    operationId: 'check',
    path: '/api/v1/check',
    summary: "Find a program's compile errors without generating code",
    request: programRequestSchema,
    reply: checkReplySchema,
    handle: async (program, c) =>
      noteUntypedJson(c, program.source, await service.ask('check', program, callerOf(c))),
  });

  post(app, {
    operationId: 'inspect',
    path: '/api/v1/inspect',
    summary: "List each function's return type, error set and return size",
    request: programRequestSchema,
    reply: inspectReplySchema,
    handle: async (program, c) =>
      noteUntypedJson(c, program.source, await service.ask('inspect', program, callerOf(c))),
  });

  post(app, {
    operationId: 'assembly',
    path: '/api/v1/assembly',
    summary: "Give the native assembly of a program's own functions",
    description: 'It is compiled for Linux, and never linked or run. `usize` is always 64.',
    request: assemblyRequestSchema,
    reply: assemblyReplySchema,
    handle: async (request, c) =>
      noteUntypedJson(c, request.source, await service.ask('assembly', request, callerOf(c))),
  });

  post(app, {
    operationId: 'format',
    path: '/api/v1/format',
    summary: 'Format source as `zig fmt` does',
    request: formatRequestSchema,
    reply: formatReplySchema,
    async handle(request, c) {
      const { ok, zig, source, diagnostics } = await service.ask('format', request, callerOf(c));
      return { ok, zig, source, diagnostics };
    },
  });

  post(app, {
    operationId: 'compare',
    path: '/api/v1/compare',
    summary: 'Run every variant on every input',
    description: 'Each run counts as one request against the rate limit.',
    request: comparisonRequestSchema,
    fromSource: singleVariant,
    reply: compareReplySchema,
    async handle(comparison, c) {
      const furtherRuns = comparison.variants.length * inputsOf(comparison).length - 1;
      if (furtherRuns > 0) await rateLimits.requests(c.var.zigpenClient, furtherRuns);
      return compare(service, comparison, callerOf(c));
    },
  });
}
