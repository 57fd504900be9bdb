// The API behind `npm run dev`, in a process of its own so that a restart loads fresh code.
import { readSettings } from '../dist/server/settings.js';
import { startServer } from '../dist/server/start-server.js';

const server = await startServer({
  ...readSettings(process.env),
  host: '127.0.0.1',
  port: Number(process.argv[2]),
  onProgress: (step) => console.log(`zigpen: ${step}`),
});

let closing;
const close = () => (closing ??= server.close().then(() => process.exit()));
// Ctrl-C reaches both processes. Losing the parent also ends this one.
for (const event of ['SIGINT', 'disconnect']) process.on(event, close);
if (process.connected) process.send(server.url);
else close();
