import net from 'node:net';
import os from 'node:os';
import envPaths from 'env-paths';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { LIMITS, MIB, type RaisedLimits } from '../../common/schema/limits.ts';
import { findRelease, RELEASES } from '../../releases/table.ts';
import { isLoopback } from './addresses.ts';

// Each takes the typed value of an option, or the text of an environment variable.
const whole = (min: number, max = 2 ** 31 - 1): z.ZodType<number> => {
  const error = `a whole number from ${min} to ${max}`;
  return z
    .union([z.number(), z.string().transform(Number)], { error })
    .pipe(z.int({ error }).min(min, error).max(max, error));
};
const flag = z.union([z.boolean(), z.stringbool()], { error: '1 or 0' });
const list = (item: z.ZodType<string, string>): z.ZodType<string[]> =>
  z
    .union([z.array(z.string()), z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean))])
    .pipe(z.array(item));

const range = z
  .string()
  .refine(
    (text) => net.isIP(text.split('/')[0]!) > 0 && (!text.includes('/') || ipaddr.isValidCIDR(text)),
    'a list of addresses or ranges, such as 127.0.0.1,10.0.0.0/8',
  );
const origin = z
  .string()
  .refine(
    (text) => ['*', 'none'].includes(text) || (URL.canParse(text) && new URL(text).origin === text),
    '"*", "none" or a list of origins, such as https://example.com',
  );
const RELEASE_IDS = RELEASES.map(({ id }) => id);
const release = z
  .string()
  .refine((name) => findRelease(name), `a list of the releases ${RELEASE_IDS.join(', ')}`)
  .transform((name) => findRelease(name)!.id);
const mirror = z
  .string()
  .refine((text) => text === 'none' || /^https?:\/\/./.test(text), '"none" or a list of URLs');
const packageHost = z
  .string()
  .toLowerCase()
  .regex(
    /^(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?$/,
    '"none" or a list of hosts, such as github.com,example.com:8443',
  );
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const settingsSchema = z.strictObject({
  port: whole(0, 65_535).default(3000),
  host: z.string().default('127.0.0.1'),
  dataDir: z.string().default(envPaths('zigpen', { suffix: '' }).data),
  cacheDir: z.string().optional(),
  zig: list(release)
    .refine((ids) => ids.length > 0, 'a list of at least one release')
    .default(RELEASE_IDS),
  zigMirrors: list(mirror).optional(),
  packageHosts: list(packageHost).optional(),
  redisUrl: z.url({ protocol: /^rediss?$/, error: 'a redis:// or rediss:// URL' }).optional(),
  rateLimit: whole(0).default(1200),
  trustedProxies: list(range).default([]),
  corsOrigins: list(origin).default(['*']),
  allowUnconfined: flag.default(false),
  concurrency: whole(1, 256).default(Math.min(os.availableParallelism(), 8)),
  queueSize: whole(1).default(512),
  queueWaitMs: whole(1).default(30_000),
  compileTimeoutMs: whole(1).default(LIMITS.compileMs),
  compileMemoryMib: whole(1).default(LIMITS.compileMemoryBytes / MIB),
  // Fault checks cover 1 GiB of memory, of which threads and our own tables may take the rest.
  runMemoryMib: whole(LIMITS.runMemoryBytes / MIB, 720).default(LIMITS.runMemoryBytes / MIB),
  runOutputMib: whole(1, 64).default(LIMITS.streamBytes / MIB),
  runFilesMib: whole(1, 1024).default(LIMITS.fileBytes / MIB),
  projectMib: whole(1, 256).default(LIMITS.projectBytes / MIB),
  artifactCacheMib: whole(1).default(128),
  packageCacheMib: whole(1).default(512),
  snippetQuotaMib: whole(0).default(1024),
  precompile: flag.default(true),
  logLevel: z.enum(LOG_LEVELS, { error: `one of ${LOG_LEVELS.join(', ')}` }).default('warn'),
});

export type Settings = z.output<typeof settingsSchema>;

/** Each is the setting of the same name: `dataDir` is `ZIGPEN_DATA_DIR`. See docs/hosting.md. */
export interface ServerOptions extends Partial<Settings> {
  /** Told of each slow one-time step, as it starts. */
  onProgress?: (step: string) => void;
}

export const SETTING_KEYS = Object.keys(settingsSchema.shape);

/** With the hosts that GitHub sends downloads on to. */
const PUBLIC_PACKAGE_HOSTS = [
  'github.com',
  'codeload.github.com',
  'objects.githubusercontent.com',
  'release-assets.githubusercontent.com',
  'codeberg.org',
  'gitlab.com',
];

/** A server that others can reach fetches nothing for them unless it is told to. */
export function packageHostsOf({ packageHosts, host }: Settings): string[] {
  const hosts = packageHosts ?? (isLoopback(host) ? PUBLIC_PACKAGE_HOSTS : []);
  return hosts.includes('none') ? [] : hosts;
}

export const limitsOf = (settings: Settings): RaisedLimits => ({
  runMemoryBytes: settings.runMemoryMib * MIB,
  streamBytes: settings.runOutputMib * MIB,
  fileBytes: settings.runFilesMib * MIB,
  projectBytes: settings.projectMib * MIB,
});

export function variableOf(key: string): string {
  const name = key.replace(/[A-Z]/g, '_$&').toUpperCase();
  return key === 'port' || key === 'host' ? name : `ZIGPEN_${name}`;
}

function parse(values: object, nameOf: (key: string) => string): Settings {
  const parsed = settingsSchema.safeParse(values);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `There is no option ${issue.keys.join(', ')}.`
      : `${nameOf(String(issue.path[0]))} must be ${issue.message}.`,
  );
  throw new Error([...new Set(faults)].join(' '));
}

/** Fills in the defaults, and refuses a wrong value by name. */
export function resolveSettings({ onProgress, ...options }: ServerOptions): Settings {
  return parse(options, (key) => `The option ${key}`);
}

/** An empty variable counts as unset, as compose files and shells leave them so. */
export function readSettings(env: NodeJS.ProcessEnv, keys: readonly string[] = SETTING_KEYS): Settings {
  const values = keys.map((key) => [key, env[variableOf(key)]?.trim() || undefined]);
  return parse(Object.fromEntries(values), variableOf);
}
