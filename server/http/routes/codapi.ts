// The protocol of the codapi-js widget, so that sites which use it can point it here.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { ZIG_NAMES, type FileContent } from '../../../common/schema/program.ts';
import { programRequestSchema } from '../../../common/schema/requests.ts';
import type { Result } from '../../../common/schema/result.ts';
import { quote } from '../../../common/schema/rules.ts';
import { callerOf, type App, type Dependencies } from '../context.ts';
import { get, post } from '../endpoint.ts';
import { refusal } from '../../support/refusal.ts';
import { explanations } from '../../jobs/explanations.ts';
import { runWithin } from '../../jobs/run-within.ts';
import { validate } from '../../support/validate.ts';

/** The widget hangs up after 10 s, and then shows no reason. */
const ANSWER_WITHIN_MS = 9000;

const execSchema = z
  .object({
    sandbox: z.string().describe('"zig".'),
    version: z
      .string()
      .optional()
      .describe('The release, as `zig` elsewhere. One that is not known gets the default.'),
    command: z.string().describe('"run" or "test".'),
    files: z.record(z.string(), z.string()).describe('By name. The key "" is the main file.'),
  })
  .meta({ id: 'CodapiRequest' });

const execReplySchema = z
  .object({
    id: z.string(),
    ok: z.boolean().describe('Whether the program exited with 0.'),
    duration: z.int().describe('In milliseconds.'),
    stdout: z.string().describe('When `ok`: both streams, in the order written.'),
    stderr: z.string().describe('When not `ok`: both streams, in the order written.'),
  })
  .meta({ id: 'CodapiReply' });

/** The widget sends a binary file as a data URL. */
function fileContent(text: string): FileContent {
  const header = /^data:[\w/.+-]*;base64,/.exec(text)?.[0];
  return header ? { base64: text.slice(header.length) } : text;
}

/** Websites name versions that we lack, such as "0.14.0" or "dev". Those must keep running, on the nearest. */
const releaseFor = (version: string): string | undefined =>
  [version, version.split('.', 2).join('.')].find((name) => ZIG_NAMES.includes(name));

function transcript(result: Result): string {
  const output = result.output ?? '';
  const lines = explanations(result).map((line) => `${line}\n`);
  return [output, ...(lines.length && /[^\n]$/.test(output.slice(-1)) ? ['\n'] : []), ...lines].join('');
}

export function codapiRoutes(app: App, { service }: Dependencies): void {
  get(app, {
    operationId: 'codapiHealth',
    path: '/v1/health',
    summary: 'Answer the health check of the codapi-js widget, on HEAD too',
    reply: 'text/plain',
    handle: (c) => c.text('OK'),
  });

  post(app, {
    operationId: 'codapiExec',
    path: '/v1/exec',
    summary: 'Run a program for the codapi-js widget',
    request: execSchema,
    fromSource: (source) => ({ sandbox: 'zig', command: 'run', files: { '': source } }),
    reply: execReplySchema,
    async handle({ sandbox, version = '', command, files: { '': source, ...others } }, c) {
      // The widget shows a 404 as "Unknown sandbox or command".
      if (sandbox !== 'zig')
        throw refusal(404, `Unknown sandbox ${quote(sandbox)}. This server has only "zig".`);
      if (command !== 'run' && command !== 'test') {
        throw refusal(404, `Unknown command ${quote(command)}. The commands are "run" and "test".`);
      }
      if (source === undefined && !(ROOT_FILE in others))
        throw refusal(400, 'files: The main file, "", is missing.');

      const files = Object.fromEntries(
        Object.entries(others).map(([name, text]) => [name, fileContent(text)]),
      );
      const mode = command === 'test' ? command : undefined;
      const program = validate(programRequestSchema, { source, files, zig: releaseFor(version), mode });
      const timed = { program, input: { mergeOutput: true }, withinMs: ANSWER_WITHIN_MS };
      const result = await runWithin(service, timed, callerOf(c));

      const id = `zig_${command}_${randomUUID().slice(0, 8)}`;
      if (typeof result === 'string') {
        const stderr = `zigpen: No result within ${ANSWER_WITHIN_MS / 1000} s. ${result} Run it again shortly.\n`;
        return { id, ok: false, duration: ANSWER_WITHIN_MS, stdout: '', stderr };
      }
      // The widget shows stdout or else stderr, never both.
      const ok = result.exitCode === 0;
      const text = transcript(result);
      const duration = Math.round(result.timings.compileMs + result.timings.runMs);
      return { id, ok, duration, stdout: ok ? text : '', stderr: ok ? '' : text };
    },
  });
}
