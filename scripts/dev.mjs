// Vite serves the page from its sources, and passes the rest to a server that is rebuilt on change.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createServer } from 'vite';
import { webConfig } from './web-config.mjs';

const root = path.resolve(import.meta.dirname, '..');
const SERVER_FOLDERS = ['client', 'common', 'examples', 'releases', 'server', 'zig-runtime'].map((folder) =>
  path.join(root, folder),
);
const SETTLE_MS = 150;

let api;
process.on('SIGTERM', () => process.exit()).on('exit', () => api.kill());

/** Gives the server's address, or nothing if it failed to start. */
async function startApi(port) {
  const args = ['serve', '--host', '127.0.0.1', '--port', port, '--json'];
  api = fork(path.join(root, 'dist/server/cli/main.js'), args, {
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const [line] = await Promise.race([once(api.stdout, 'data'), once(api, 'exit').then(() => [])]);
  return line && JSON.parse(line).url;
}

const target = await startApi('0');
if (!target) process.exit(1);

const vite = await createServer({
  ...webConfig(),
  base: '/',
  server: {
    host: '127.0.0.1',
    port: Number(process.env.PORT || 3000),
    strictPort: true,
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
    fs: { allow: [root] },
    proxy: {
      '^/(api/|v1/|healthz|notices|std-index/|metrics|assets/|embed\\.js|embed/\\w+(\\?|$))': { target },
    },
  },
});
await vite.listen();
console.log(`zigpen: ${vite.resolvedUrls.local[0]} reloads when the page or the server changes`);

async function restartApi() {
  console.log('zigpen: rebuilding the server…');
  const [status] = await once(fork(path.join(root, 'scripts/build.mjs'), ['--node-only']), 'exit');
  if (status !== 0) return console.error('zigpen: the build failed, so the server is unchanged.');
  if (api.kill()) await once(api, 'exit');
  if (await startApi(new URL(target).port)) vite.ws.send({ type: 'full-reload' });
}

let restarts = Promise.resolve();
let timer;
vite.watcher.add(SERVER_FOLDERS).on('all', (event, file) => {
  if (event.endsWith('Dir') || !SERVER_FOLDERS.some((folder) => file.startsWith(folder + path.sep))) return;
  clearTimeout(timer);
  timer = setTimeout(() => (restarts = restarts.then(restartApi)), SETTLE_MS);
});
