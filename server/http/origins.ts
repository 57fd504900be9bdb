import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { quote } from '../../common/schema/rules.ts';
import type { Backend } from '../backends/backend.ts';
import { refusal } from '../support/refusal.ts';
import type { Settings } from '../support/settings.ts';
import { isLoopback } from '../support/addresses.ts';
import { peerOf } from './client-address.ts';
import type { AppContext, AppEnv } from './context.ts';
import { isForwarded } from './forwarded.ts';

/** Why this server may serve only its own user, if that is so. */
export function unconfinedReason(
  { ownConfinement }: Pick<Backend, 'ownConfinement'>,
  settings: Settings,
): string | undefined {
  if (!ownConfinement || ownConfinement.confined || settings.allowUnconfined) return undefined;
  return (
    `The compiler is not confined on this machine (${ownConfinement.detail.replace(/\.$/, '')}), so a program could ` +
    'read any file that the server can. Set ZIGPEN_ALLOW_UNCONFINED=1 to accept that.'
  );
}

/** The origin of the page that sent the request, unless it is this server's own. */
function foreignOrigin(c: AppContext): string | undefined {
  const origin = c.req.header('origin');
  // Behind a proxy the Host header may not be the one that the browser sent.
  if (origin === undefined || c.req.header('sec-fetch-site') === 'same-origin') return undefined;
  return URL.canParse(origin) && new URL(origin).host === new URL(c.req.url).host ? undefined : origin;
}

/** Keeps out other sites' pages, names that were rebound to this machine, and callers behind a proxy. */
export function ownUserOnly(reason: string): MiddlewareHandler<AppEnv> {
  const refused = (what: string): Error => refusal(403, `${what} refused. ${reason}`);
  return (c, next) => {
    const { hostname } = new URL(c.req.url);
    const origin = foreignOrigin(c);
    const peer = peerOf(c);
    if (!isLoopback(hostname)) throw refused(`The host name ${quote(hostname)} is`);
    if (origin !== undefined) throw refused(`The origin ${quote(origin)} is`);
    if ((peer && !isLoopback(peer)) || isForwarded(c)) {
      throw refused('Requests from other machines are');
    }
    return next();
  };
}

export function allowOrigins({ corsOrigins }: Settings): MiddlewareHandler<AppEnv> {
  const allowsAll = corsOrigins.includes('*');
  const addHeaders = cors({
    origin: allowsAll ? '*' : corsOrigins,
    allowMethods: ['GET', 'HEAD', 'POST'],
    exposeHeaders: ['Retry-After'],
    maxAge: 7200,
  });
  return (c, next) =>
    addHeaders(c, () => {
      // A POST of plain text needs no preflight, so withholding the headers would not stop its work.
      const origin = allowsAll ? undefined : foreignOrigin(c);
      if (origin !== undefined && !corsOrigins.includes(origin)) {
        throw refusal(403, `The origin ${quote(origin)} is not among this server's ZIGPEN_CORS_ORIGINS.`);
      }
      return next();
    });
}
