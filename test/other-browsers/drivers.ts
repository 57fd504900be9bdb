// Playwright drives only its own builds of Firefox and WebKit. The distribution's speak WebDriver.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { vi } from 'vitest';
import { freePort } from '../support/free-port.ts';
import { onPath } from '../support/on-path.ts';
import { makeTempDir } from '../support/server.ts';

const CAPABILITIES = { timeouts: { script: 600_000 } };
const START = { timeout: 120_000, interval: 250 };

type Command = (name: 'navigate' | 'execute' | 'screenshot', parameters?: object) => Promise<never>;
type Start = (command: string, args: string[], env?: object) => ChildProcess;

function need(...commands: string[]): string {
  const found = onPath(...commands);
  if (found) return found;
  throw new Error(
    `${commands[0]} is not on PATH. On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb`,
  );
}

/** Marionette is WebDriver as JSON arrays, each after its length. */
async function firefox(start: Start, home: string): Promise<Command> {
  const port = await freePort();
  // The dead proxy keeps Firefox from calling home. Loopback is never proxied.
  const preferences = {
    'marionette.port': port,
    'network.proxy.type': 1,
    'network.proxy.socks': '127.0.0.1',
    'network.proxy.socks_port': await freePort(),
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
  };
  const lines = Object.entries(preferences).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`);
  fs.writeFileSync(path.join(home, 'user.js'), lines.join('\n'));
  start(need('firefox-esr', 'firefox'), ['--headless', '--marionette', '--no-remote', '--profile', home]);
  const socket = await vi.waitFor(async () => {
    const attempt = net.connect(port, '127.0.0.1');
    await once(attempt, 'connect');
    return attempt.on('error', () => {});
  }, START);

  const chunks = socket[Symbol.asyncIterator]();
  async function receive() {
    for (let bytes = Buffer.alloc(0); ;) {
      bytes = Buffer.concat([bytes, (await chunks.next()).value]);
      const body = bytes.subarray(bytes.indexOf(':') + 1);
      if (body.length === parseInt(bytes.toString('latin1', 0, 12))) return JSON.parse(String(body));
    }
  }
  async function send(name: string, parameters = {}) {
    const text = JSON.stringify([0, 1, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, reply] = await receive();
    if (error) throw new Error(error.message);
    return reply.value;
  }
  await receive();
  await send('NewSession', CAPABILITIES);
  const names = { navigate: 'Navigate', execute: 'ExecuteAsyncScript', screenshot: 'TakeScreenshot' };
  return (name, parameters) => send(names[name], parameters);
}

async function webkit(start: Start, env = {}): Promise<Command> {
  const screen = start(need('Xvfb'), ['-displayfd', '1', '-screen', '0', '1440x900x24', '-nolisten', 'tcp']);
  const [display] = await once(screen.stdout!, 'data');
  const port = await freePort();
  start(need('WebKitWebDriver'), [`--port=${port}`], { DISPLAY: `:${parseInt(display)}`, ...env });
  async function send(route: string, parameters?: object) {
    const request = parameters && { method: 'POST', body: JSON.stringify(parameters) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${route}`, request)).json();
    if (value?.stacktrace !== undefined) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await vi.waitFor(() => send('status'), START);
  const { sessionId } = await send('session', { capabilities: { alwaysMatch: CAPABILITIES } });
  const routes = { navigate: 'url', execute: 'execute/async', screenshot: 'screenshot' };
  return (name, parameters) => send(`session/${sessionId}/${routes[name]}`, parameters);
}

export const BROWSERS = {
  Firefox: firefox,
  WebKit: (start: Start) => webkit(start),
  // Safari gives an isolated page shared memory. WebKitGTK does not, and so sends threads to the server.
  'WebKit with shared memory': (start: Start) => webkit(start, { JSC_useSharedArrayBuffer: '1' }),
};

export async function openBrowser(name: keyof typeof BROWSERS) {
  const home = makeTempDir();
  const children: ChildProcess[] = [];
  const start: Start = (command, args, env) => {
    const options = { env: { PATH: process.env.PATH, HOME: home, ...env }, detached: true };
    children.push(spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'ignore'] }));
    return children.at(-1)!;
  };
  async function close() {
    for (const child of children.reverse()) {
      if (child.exitCode !== null || child.signalCode) continue;
      process.kill(-child.pid!, 'SIGTERM');
      await once(child, 'exit');
    }
    await fs.promises.rm(home, { recursive: true, maxRetries: 10 });
  }
  const command = await BROWSERS[name](start, home).catch(async (error) => {
    await close();
    throw error;
  });
  return {
    pids: children.map(({ pid }) => pid!),
    close,
    goto: (url: string) => command('navigate', { url }),
    screenshot: async () => Buffer.from(await command('screenshot'), 'base64'),
    /** Runs the body of an async function in the page, with `argument` in scope. */
    async evaluate(body: string, argument: unknown = null) {
      const script = `const [text, done] = arguments;
        (async (argument) => { ${body} })(JSON.parse(text)).then(
          (value) => done(JSON.stringify({ value })),
          (error) => done(JSON.stringify({ failure: String(error) })),
        );`;
      const { value, failure } = JSON.parse(
        await command('execute', { script, args: [JSON.stringify(argument)] }),
      );
      if (failure) throw new Error(failure);
      return value;
    },
  };
}
