// One engine compiles for all of Vitest's workers, so that each resident compiler is started, and the post-link step
// warmed up, once for the whole run.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import v8 from 'node:v8';
import type { TestProject } from 'vitest/node';
import { ApiError } from '../../client/api-error.ts';
import { isProject } from '../../common/schema/is-project.ts';
import type { AnswerOptions, Engine, EngineOptions, Question, Subject } from '../../server/engine/engine.ts';

declare module 'vitest' {
  interface ProvidedContext {
    enginePort?: number;
  }
}

/** The time limit is long, since test machines are busy. No mirror: a test reaches no outside host. */
export const ENGINE_OPTIONS = { mirrors: [], compileTimeoutMs: 110_000 } satisfies EngineOptions;

/** Vitest's global set-up. */
export default async function startSharedEngine(project: TestProject) {
  const entry = path.join(import.meta.dirname, 'engine-process.mjs');
  const child = fork(entry, [JSON.stringify(ENGINE_OPTIONS)], { execArgv: [] });
  const ended = once(child, 'exit');
  const [port] = await Promise.race([once(child, 'message'), ended.then(() => [])]);
  if (!port) throw new Error('The shared engine did not start.');
  project.provide('enginePort', port);
  return async () => {
    if (child.connected) child.disconnect();
    await ended;
  };
}

async function ask(
  port: number,
  kind: Question,
  subject: Subject,
  { signal, spentMs, priority }: AnswerOptions,
) {
  const request = http.request({ host: '127.0.0.1', port, method: 'POST', agent: false, signal });
  const body = await once(request.end(v8.serialize([kind, subject, { spentMs, priority }])), 'response')
    .then(([response]) => buffer(response))
    .finally(() => signal?.throwIfAborted());
  const { value, error, fields } = v8.deserialize(body);
  if (!fields) return value;
  throw fields.name === 'ApiError' ? new ApiError(error.message, fields) : Object.assign(error, fields);
}

const QUESTIONS = ['compile', 'check', 'inspect', 'assembly', 'format'] satisfies Question[];

/** Sends questions about programs to the shared engine. Runs stay with `own`, as do projects, which need its packages. */
export function withSharedCompilers(own: Engine, port: number): Engine {
  const answering = QUESTIONS.map((kind) => [
    kind,
    (subject: Subject, options: AnswerOptions = {}) =>
      isProject(subject) ? own[kind](subject, options) : ask(port, kind, subject, options),
  ]);
  return { ...own, ...Object.fromEntries(answering) };
}
