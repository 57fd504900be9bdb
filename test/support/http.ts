import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';

export function postJson(
  url: string,
  body: unknown,
  { headers, signal }: { headers?: object; signal?: AbortSignal } = {},
) {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
    signal,
  });
}

/** Checks that a reply is an RFC 9457 problem, and gives its `detail`. */
export async function problemDetail(reply: Response | Promise<Response>, status: number): Promise<string> {
  const response = await reply;
  const problem = await response.json();
  expect(problem).toMatchObject({ type: 'about:blank', title: expect.any(String), status });
  expect([response.status, response.headers.get('content-type')]).toEqual([
    status,
    'application/problem+json',
  ]);
  if (status === 429 || status === 503) expect(response.headers.get('retry-after')).toMatch(/^[1-9]\d*$/);
  return problem.detail;
}

/** Unlike fetch, sends the path and the Host header as given, and leaves the body compressed. */
export function rawGet(server: string, path: string, headers: http.OutgoingHttpHeaders = {}) {
  return new Promise<{ status?: number; headers: http.IncomingHttpHeaders; body: Buffer }>(
    (resolve, reject) => {
      http
        .get(server, { path, headers, agent: false }, async (response) =>
          resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
        )
        .on('error', reject);
    },
  );
}

/** The value of one series of /metrics, such as `zigpen_jobs{lane="run",state="running"}`. */
export async function metric(server: string, series: string): Promise<number> {
  const lines = (await (await fetch(`${server}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length) ?? 0);
}

export const jobs = (server: string, lane: 'compile' | 'run', state: 'running' | 'waiting') =>
  metric(server, `zigpen_jobs{lane="${lane}",state="${state}"}`);

export const compilesDone = (server: string) =>
  metric(server, 'zigpen_job_duration_seconds_count{kind="compile"}');

/** Polls until the assertion holds. */
export const eventually = <T>(read: () => T | Promise<T>) =>
  expect.poll(read, { timeout: 100_000, interval: 50 });

/** Posts to the codapi route, and again as a visitor would, for as long as a busy machine has no result in time. */
export async function execUntilDone(server: string, request: object): Promise<Response> {
  const reply = await postJson(`${server}/v1/exec`, request);
  return (await reply.clone().text()).includes('Run it again') ? execUntilDone(server, request) : reply;
}
