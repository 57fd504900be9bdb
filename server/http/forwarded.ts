// What a proxy says of the address that the client asked for. It shapes only that client's own reply,
// so it is accepted from any peer, once it is well formed.
import type { Context } from 'hono';

const PATH_PREFIX = /^(?:\/[\w~@+=:%-][\w.~@+=:%-]*)+$/;
const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/i;

/** Each proxy of a chain adds its value to the list, so the first is the client's. */
const valuesOf = (c: Context, header: string): string[] =>
  c.req
    .header(header)
    ?.split(',')
    .map((value) => value.trim()) ?? [];

/** From X-Forwarded-Proto or -Host, or else from the standard Forwarded header. */
function original(c: Context, part: 'proto' | 'host'): string | undefined {
  const standard = new RegExp(`(?:^|;)\\s*${part}="?([^";]+)`, 'i').exec(valuesOf(c, 'forwarded')[0] ?? '');
  return (valuesOf(c, `x-forwarded-${part}`)[0] ?? standard?.[1])?.toLowerCase();
}

export const isPathPrefix = (text: string): boolean => PATH_PREFIX.test(text);

export const isForwarded = (c: Context): boolean =>
  ['x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto', 'forwarded'].some((name) =>
    c.req.header(name),
  );

/** The path that proxies stripped, as "/zig", or "" if they name none. */
export function forwardedPrefix(c: Context): string {
  const prefix = valuesOf(c, 'x-forwarded-prefix')
    .map((value) => value.replace(/\/$/, '').replace(/^(?=[^/])/, '/'))
    .join('');
  return isPathPrefix(prefix) ? prefix : '';
}

export function publicOrigin(c: Context): string {
  const own = new URL(c.req.url);
  const protocol = original(c, 'proto') === 'https' ? 'https:' : own.protocol;
  const host = original(c, 'host') ?? '';
  const isUsable = HOST.test(host) && URL.canParse(`${protocol}//${host}`);
  // Some proxies leave the port out of X-Forwarded-Host, while Host has it.
  return new URL(`${protocol}//${isUsable && host !== own.hostname ? host : own.host}`).origin;
}
