// Each case's expected.json was recorded from native `zig build`, which prints no columns that we could rely on.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Frame, Result } from '../../common/schema/result.ts';
import { loadRequest } from '../conformance/support/cases.ts';
import { isFrame, parseStderr } from '../conformance/support/parse-stderr.ts';
import { useServer } from '../support/server.ts';

const CASES = path.join(import.meta.dirname, 'cases');
const server = useServer();

function summarize(result: Result, files: object) {
  const { status, exitCode, stdout, tests, error, panic } = result;
  const lines = (frames: Frame[]) =>
    frames.filter(({ file }) => file in files).map(({ file, line }) => `${file}:${line}`);
  if (status === 'compile_error')
    return {
      status,
      diagnostics: result.diagnostics.map(
        (each) => `${each.file}:${each.line}:${each.column}: ${each.message}`,
      ),
    };
  if (tests.length > 0)
    return {
      status,
      exitCode,
      testsPassed: `${tests.filter((each) => each.status === 'pass').length} of ${tests.length}`,
    };
  return {
    status,
    exitCode,
    stdout,
    stderr: parseStderr(result.stderr).flatMap((item) =>
      isFrame(item) ? lines([item]).map((line) => `at ${line}`) : item.trim() || [],
    ),
    ...(status === 'error' && { error, errorReturnTrace: lines(result.errorReturnTrace) }),
    ...(status === 'panic' && { panic, stackTrace: lines(result.stackTrace) }),
  };
}

describe.for(fs.readdirSync(CASES))('%s', { timeout: 600_000 }, (name) => {
  const request = loadRequest(path.join(CASES, name));
  const expected = JSON.parse(fs.readFileSync(path.join(CASES, name, 'expected.json'), 'utf8'));

  test.for([false, true])('gives what `zig build` gives, with flow %s', async (flow) => {
    const result = await server.client.run({ ...request, flow });
    expect(summarize(result, request.files)).toEqual(expected);
    expect(result.notices.join()).not.toContain('not recorded');
  });
});
