import { beforeAll, expect, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { useEngine } from '../support/engine.ts';

const zig = useEngine();
const [{ variants, inputs }] = await loadExamples();
const { source } = variants[0];
const input = { stdin: inputs[0].stdin };

const run = (content) => zig.run({ files: { 'main.zig': content } }, input);
const saved = (text, encoding) => ({ base64: Buffer.from(text, encoding).toString('base64') });
const outcome = ({ status, stdout, error, errorReturnTrace }) => ({
  status,
  stdout,
  error,
  errorReturnTrace,
});
const withNbsp = source.replace(/^ +/gm, (indent) => '\u00A0'.repeat(indent.length));

let clean;
beforeAll(async () => {
  clean = outcome(await run(source));
  expect(clean.errorReturnTrace).toHaveLength(2);
});

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${source.replaceAll('\n', '\r\n')}`],
  ['UTF-16', saved(`\uFEFF${source}`, 'utf16le')],
  ['non-breaking spaces', withNbsp],
  ['curly quotes', source.replace(/"(.*?)"/g, '“$1”').replace(/'(.*?)'/g, '‘$1’')],
])('%s: the same result and positions as the clean file', async (_name, content) => {
  expect(outcome(await run(content))).toEqual(clean);
});

test('a Markdown fence: lines are counted as in the text that was sent', async () => {
  const result = await run(`\`\`\`zig\n${source}\`\`\`\n`);
  const errorReturnTrace = clean.errorReturnTrace.map((frame) => ({ ...frame, line: frame.line + 1 }));
  expect(outcome(result)).toEqual({ ...clean, errorReturnTrace });
  expect(result.notices).toEqual([expect.stringContaining('Markdown')]);
});

test('a legacy code page: a diagnostic names it', async () => {
  expect(await run(saved(`// café\n${source}`, 'latin1'))).toMatchObject({
    status: 'compile_error',
    diagnostics: [{ line: 1, message: expect.stringContaining('code page') }],
  });
});

test('formatting gives the clean file', async () => {
  expect(await zig.engine.format({ source: `\`\`\`zig\r\n${withNbsp}\`\`\`` })).toMatchObject({
    ok: true,
    source,
  });
});
