import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOSTILE, ORDINARY } from './soak-requests.mjs';

const CLIENTS = 50;
const HOSTILE_CLIENTS = 5;
const MAX_REQUESTS_PER_CLIENT = 5000;
const REPLY_MS = 300_000;
const PROBE_MS = 250;

/** Sends one request. Gives "right", "429", "503", or a description of what was wrong. */
async function attempt(url, client, makeRequest) {
  const { route, body, isRight } = makeRequest(`m${randomBytes(6).toString('hex')}`);
  try {
    const response = await fetch(`${url}/api/v1/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-forwarded-for': `127.0.1.${client + 1}` },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(REPLY_MS),
    });
    const reply = await response.json();
    if (isRefusal(String(response.status)) && response.headers.has('retry-after'))
      return String(response.status);
    return (response.ok || response.status === 413) && isRight(reply)
      ? 'right'
      : JSON.stringify(reply).slice(0, 400);
  } catch (error) {
    return String(error.cause ?? error);
  }
}

export const isRefusal = (outcome) => outcome === '429' || outcome === '503';

/**
 * Keeps 50 clients, a tenth of them hostile, on a loopback server that trusts 127.0.0.1 as its proxy.
 * Each sends its next request as soon as it has an answer, until `seconds` have passed.
 */
export async function soak(url, seconds) {
  if (new URL(url).hostname !== '127.0.0.1') throw new Error('The soak runs only against 127.0.0.1.');
  const deadline = performance.now() + seconds * 1000;
  const records = [];
  const probes = [];

  async function keepSending(client) {
    const hostile = client < HOSTILE_CLIENTS;
    const kinds = Object.entries(hostile ? HOSTILE : ORDINARY);
    for (let sent = 0; sent < MAX_REQUESTS_PER_CLIENT && performance.now() < deadline; sent++) {
      const [kind, makeRequest] = kinds[(client + sent) % kinds.length];
      const started = performance.now();
      const outcome = await attempt(url, client, makeRequest);
      records.push({ kind, hostile, outcome, ms: performance.now() - started });
      if (outcome !== 'right') await sleep(1000);
    }
  }

  async function keepProbing() {
    while (performance.now() < deadline) {
      const started = performance.now();
      const ok = await fetch(`${url}/healthz`, { signal: AbortSignal.timeout(REPLY_MS) })
        .then(async (response) => (await response.json()).ok === true)
        .catch(() => false);
      probes.push({ ok, ms: performance.now() - started });
      await sleep(PROBE_MS);
    }
  }

  await Promise.all([keepProbing(), ...Array.from({ length: CLIENTS }, (_, client) => keepSending(client))]);
  const wrong = records.filter(({ outcome }) => outcome !== 'right' && !isRefusal(outcome));
  return { records, probes, wrong };
}
