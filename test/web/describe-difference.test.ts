import { expect, test } from 'vitest';
import { describeDifference } from '../../web/compare/describe-difference.ts';
import { emptyResult } from '../../common/schema/build-result.ts';

const at = (file, line) => ({ file, line, column: 1, function: 'f', sourceLine: '' });
const ended = (status, fields = {}) => ({ ...emptyResult(status, { zig: '0.16.0', usize: 32 }), ...fields });
const ok = (fields) => ended('exited', { exitCode: 0, ...fields });
const tested = (...statuses) =>
  ok({ tests: statuses.map((status) => ({ status, leaks: status === 'leak' ? [[]] : [] })) });

test.each([
  [[ok(), ok(), ok()], false, 'All exit with 0.'],
  [[ok({ stdout: 'a' }), ok({ stdout: 'b' })], true, 'Different stdout; both exit with 0.'],
  [
    [ok({ stderr: 'a.zig:1:1: 0x1f in f' }), ok({ stderr: 'a.zig:1:1: 0x2e in f' })],
    false,
    'Both exit with 0.',
  ],
  [[ok({ stderr: 'a' }), ok()], true, 'Different stderr; both exit with 0.'],
  [
    [ok({ stdout: '�', stdoutBase64: '/w==' }), ok({ stdout: '�', stdoutBase64: '/g==' })],
    true,
    'Different stdout; both exit with 0.',
  ],
  [[ok(), ended('timeout'), ok()], true, 'A and C exit with 0; B reaches the time limit.'],
  [
    [ended('panic', { stackTrace: [at('std/debug.zig', 9), at('lib.zig', 4)] }), ended('trap')],
    true,
    'A panics at lib.zig:4 in f; B traps.',
  ],
  [
    [ok({ stdout: 'a' }), ended('compile_error', { diagnostics: [at('main.zig', 2)] })],
    true,
    'A exits with 0; B does not compile (line 2).',
  ],
  [
    [tested('pass', 'pass'), tested('pass', 'leak')],
    true,
    'A passes 2 of 2 tests; B passes 1 of 2 tests, leaking 1 allocation.',
  ],
])('case %#', (results, differs, sentence) => {
  expect(describeDifference(results.map((result) => ({ result })))).toEqual({ differs, sentence });
});
