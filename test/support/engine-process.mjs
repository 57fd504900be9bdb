// The process of the engine that compiles for all of Vitest's workers: see shared-engine.ts.
import http from 'node:http';
import os from 'node:os';
import { buffer } from 'node:stream/consumers';
import v8 from 'node:v8';
import { createEngine } from '../../dist/server/engine/create-engine.js';

// An engine keeps residents in proportion to the cores. The suite uses far more kinds than a server's traffic does.
os.availableParallelism = () => 12;

/** Not started until a test compiles. */
let opening;

async function answer([kind, subject, options], signal) {
  const engine = await (opening ??= createEngine(JSON.parse(process.argv[2])));
  return engine[kind](subject, { ...options, signal });
}

const server = http.createServer(async (request, response) => {
  const left = new AbortController();
  response.on('close', () => left.abort());
  const reply = await buffer(request)
    .then((body) => answer(v8.deserialize(body), left.signal))
    .then(
      (value) => ({ value }),
      // A clone of an error loses its own fields.
      (error) => ({ error, fields: { ...error } }),
    );
  response.end(v8.serialize(reply));
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));

process.on('disconnect', async () => {
  await (await opening)?.close();
  process.exit();
});
