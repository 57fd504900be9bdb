import { isUtf8 } from 'node:buffer';
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import { packageReplySchema } from '../../../common/schema/project.ts';
import { packageRequestSchema } from '../../../common/schema/requests.ts';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Decode } from '../../../common/text/bytes.ts';
import { findRelease } from '../../../releases/table.ts';
import { hashFor, keyOfHash } from '../../packages/package-hash.ts';
import { PackageError } from '../../packages/package.ts';
import { sha256 } from '../../support/content-hash.ts';
import { refusal } from '../../support/refusal.ts';
import { callerOf, type App, type Dependencies } from '../context.ts';
import { get, post } from '../endpoint.ts';
import { sendContent } from '../send-content.ts';

/** The repository's name, or else the archive's. */
function nameFromUrl(url: string): string {
  const parts = url.replace(/[?#].*/s, '').split('/');
  const name = parts[4] !== undefined && parts.length > 5 ? parts[4] : parts.at(-1)!;
  return name.replace(/\.(?:git|zip|tgz|tar(?:\.\w+)?)$/, '').replace(/\W/g, '_') || 'package';
}

export function packageRoutes(app: App, { backend, service, compressor, rateLimits }: Dependencies): void {
  post(app, {
    operationId: 'addPackage',
    path: '/api/v1/packages',
    summary: 'Fetch a package, and get what build.zig.zon needs to name it',
    description: 'A package that cannot be fetched is a 422.',
    request: packageRequestSchema,
    fromSource: (url) => ({ url: url.trim() }),
    reply: packageReplySchema,
    async handle({ url, zig }, c) {
      const found = await service.packages.fetch(url, callerOf(c)).catch((error: unknown) => {
        if (!(error instanceof PackageError)) throw error;
        throw refusal(422, `The package cannot be fetched, because ${error.message}.`);
      });
      const script = utf8Decode(found.files.get(BUILD_SCRIPT) ?? new Uint8Array());
      return {
        name: found.name ?? nameFromUrl(url),
        url: found.url,
        hash: hashFor((findRelease(zig) ?? service.releases.latest()).id, found),
        modules: [
          ...new Set([...script.matchAll(/\baddModule\(\s*"([^"\\\n]+)"/g)].map((match) => match[1]!)),
        ],
      };
    },
  });

  get(app, {
    operationId: 'getPackageFile',
    path: '/api/v1/packages/{hash}/{path}',
    pattern: '/api/v1/packages/:hash/:path{.+}',
    summary: 'Get a text file of a package that the server holds',
    description: "For a frame in `clap/clap.zig`, the hash is that of the project's package `clap`.",
    reply: 'text/plain',
    async handle(c) {
      await rateLimits.requests(c.var.zigpenClient, 1);
      const [key, path] = [keyOfHash(c.req.param('hash')!), c.req.param('path')!];
      const found = key && (await backend.packages.get(key));
      if (!found) throw refusal(404, 'This server holds no package with this hash. Run the project first.');
      const bytes = found.files.get(path);
      if (!bytes || !isUtf8(bytes)) throw refusal(404, `The package has no text file ${quote(path)}.`);
      return sendContent(c, compressor, { id: sha256(bytes), bytes, type: 'text/plain; charset=utf-8' });
    },
  });
}
