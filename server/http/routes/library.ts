import { z } from 'zod';
import { zigSchema } from '../../../common/schema/program.ts';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { findRelease } from '../../../releases/table.ts';
import { npmLibDir } from '../../install/installed.ts';
import { readLibrary, type LibraryPart } from '../../source/read-library.ts';
import { sha256 } from '../../support/content-hash.ts';
import { refusal } from '../../support/refusal.ts';
import { validate } from '../../support/validate.ts';
import { callerOf, type App, type AppContext, type Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';
import { sendContent } from '../send-content.ts';

const TYPES = { source: 'text/plain; charset=utf-8', index: 'application/json' };

/** Each release's standard library: its files, and the editor's index of them. */
export function libraryRoutes(app: App, { service, compressor, rateLimits }: Dependencies): void {
  async function read(
    c: AppContext,
    named: string | undefined,
    part: LibraryPart,
    name: string,
  ): Promise<string | null> {
    const { zig } = validate(z.object({ zig: zigSchema.optional() }), {
      zig: named === 'auto' ? 'latest' : named,
    });
    const release = findRelease(zig);
    // An API node has npm's library itself, and so needs no worker for it.
    const libDir = part === 'source' && release && npmLibDir(release);
    if (libDir) return readLibrary(libDir, part, name);
    await rateLimits.requests(c.var.zigpenClient, 1);
    const { id } = findRelease((await service.releases.choose({ zig }, callerOf(c))).zig)!;
    return service.library({ zig: id, part, name }, callerOf(c));
  }

  async function send(
    c: AppContext,
    zig: string | undefined,
    part: LibraryPart,
    name: string,
  ): Promise<Response> {
    const text = await read(c, zig, part, name);
    if (text === null) throw refusal(404, `Zig's standard library has no file ${quote(name)}.`);
    return sendContent(c, compressor, { id: sha256(text), bytes: utf8Encode(text), type: TYPES[part] });
  }

  get(app, {
    operationId: 'getStdSource',
    path: '/api/v1/std/{path}',
    pattern: '/api/v1/std/:path{.+}',
    summary: "Get a file of Zig's standard library",
    description:
      'For a frame in `std/fmt.zig`, the path is `fmt.zig`. The parameter `zig` names the release.',
    reply: 'text/plain',
    handle: (c) => send(c, c.req.query('zig'), 'source', c.req.param('path')!),
  });

  app.get('/std-index/:zig/:shard{\\w+\\.json}', (c) =>
    send(c, c.req.param('zig'), 'index', c.req.param('shard').replace('.json', '')),
  );
}
