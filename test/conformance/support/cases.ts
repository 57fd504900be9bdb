import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { FileContent, Input, Program } from '../../../common/schema/program.ts';
import type { Summary } from './summarize.ts';

const ROOT = path.resolve(import.meta.dirname, '..');
/** `cases` holds flat folders of text files; `projects` those with subfolders or binary files. */
const GROUPS = ['cases', 'projects'];
const NOT_SENT = ['request.json', 'expected.json'];

export type CaseRequest = Program & Input & { files: Record<string, FileContent> };

export interface Case {
  name: string;
  /** The body for `POST /api/v1/run`. */
  request: CaseRequest;
  expectedPath: string;
  detailsPath: string;
}

const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

export function loadRequest(dir: string): CaseRequest {
  const files: CaseRequest['files'] = {};
  for (const name of fs.readdirSync(dir, { recursive: true, encoding: 'utf8' }).sort()) {
    const file = path.join(dir, name);
    if (NOT_SENT.includes(name) || fs.statSync(file).isDirectory()) continue;
    const bytes = fs.readFileSync(file);
    files[name.replaceAll(path.sep, '/')] = isUtf8(bytes)
      ? bytes.toString()
      : { base64: bytes.toString('base64') };
  }
  const settings = path.join(dir, 'request.json');
  return { ...(fs.existsSync(settings) ? readJson(settings) : {}), files };
}

/** Every case: a folder with main.zig, any other files, and optionally the rest of the request in request.json. */
export function loadCases(): Case[] {
  return GROUPS.flatMap((group) =>
    fs.readdirSync(path.join(ROOT, group)).map((name) => ({
      name,
      request: loadRequest(path.join(ROOT, group, name)),
      expectedPath: path.join(ROOT, group, name, 'expected.json'),
      detailsPath: path.join(ROOT, 'details', `${name}.json`),
    })),
  );
}

/** A case that names no release runs at 32 bits. These are the same at 64, but for those with libc. */
export function loadWidenedCases(): Case[] {
  return loadCases()
    .filter(({ request }) => !request.zig && !request.libc)
    .map((each) => ({ ...each, request: { ...each.request, usize: 64 } }));
}

/** What native Zig gave. Compare it with `summarize(result, request)`. */
export function loadExpected({ expectedPath, detailsPath }: Case): Summary {
  return { ...readJson(expectedPath), details: readJson(detailsPath) };
}

export function saveExpected({ expectedPath, detailsPath }: Case, { details, ...outcome }: Summary): void {
  fs.mkdirSync(path.dirname(detailsPath), { recursive: true });
  fs.writeFileSync(expectedPath, `${JSON.stringify(outcome, null, 2)}\n`);
  fs.writeFileSync(detailsPath, `${JSON.stringify(details, null, 2)}\n`);
}

/** The request's two halves, for an engine or a worker. */
export function splitRequest({ stdin, args, env, timeoutMs, ...program }: CaseRequest) {
  return { program: program as Program, input: { stdin, args, env, timeoutMs } as Input };
}
