import { readSettings, type ServerOptions } from '../support/settings.ts';

const FIRST_PARENT = process.ppid;

export interface DaemonOptions<Running> {
  json?: boolean;
  /** Flags, as the environment variables that they stand for. */
  overrides?: NodeJS.ProcessEnv;
  start(options: ServerOptions): Promise<Running>;
  /** What to say once it is up: to a person, and with `--json`. */
  announce(running: Running): { text: string; json: object };
}

/** npm passes a signal only to the shell that it put between us, and the shell dies without passing it on. */
function whenNpmIsStopped(stop: () => void): void {
  if (process.env.npm_lifecycle_event !== 'start' && process.env.npm_lifecycle_event !== 'npx') return;
  setInterval(() => process.ppid === FIRST_PARENT || stop(), 250).unref();
}

/** Runs a long-lived command from the environment's settings. A signal drains it, and a later one ends it. */
export async function runDaemon<Running extends { close(): Promise<void> }>(
  options: DaemonOptions<Running>,
): Promise<void> {
  const { json, overrides = {} } = options;
  const env = { ...process.env };
  for (const [name, value] of Object.entries(overrides)) if (value !== undefined) env[name] = value;
  // A line for each request would bury the address in a terminal.
  if (!process.stderr.isTTY) env.ZIGPEN_LOG_LEVEL ||= 'info';

  // A server outlives whoever reads its output.
  process.stdout.removeAllListeners('error').on('error', () => {});

  let isUp = false;
  const onProgress = (step: string): void => {
    if (!json) console.log(`zigpen: ${step}${isUp ? ', in the background' : ''}…`);
  };
  const running = await options.start({ ...readSettings(env), onProgress });
  isUp = true;

  let firstSignalAt: number | undefined;
  const onSignal = (): void => {
    // Ctrl-C under npm arrives twice at once: from the terminal, and passed on by npm.
    if (firstSignalAt !== undefined && Date.now() - firstSignalAt > 500) process.exit(130);
    if (firstSignalAt !== undefined) return;
    firstSignalAt = Date.now();
    if (!json) console.log('zigpen: finishing the work under way…');
    void running.close().then(() => process.exit(0));
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  whenNpmIsStopped(() => firstSignalAt ?? onSignal());

  const announcement = options.announce(running);
  console.log(json ? JSON.stringify(announcement.json) : `zigpen: ${announcement.text}`);
}
