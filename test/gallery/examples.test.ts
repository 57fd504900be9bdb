import { describe, expect, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { compileErrorResult } from '../../common/schema/build-result.ts';
import { examplesFor } from '../../server/jobs/gallery.ts';
import { useEngine } from '../support/engine.ts';
import { CLAIMS } from './claims.ts';

const zig = useEngine();
const examples = await loadExamples();

test('every variant of every example has a claim for every input', () => {
  const wanted = examples.flatMap(({ id, inputs, variants }) =>
    inputs.map(({ name }) => [id, name, variants.length]),
  );
  const claimed = Object.entries(CLAIMS).flatMap(([id, byInput]) =>
    Object.entries(byInput).map(([name, outcomes]) => [id, name, outcomes.length]),
  );
  expect(claimed).toEqual(wanted);
});

describe.each(examples)('$id', ({ id, variants, inputs }) => {
  test.each(variants.map((variant, index) => ({ ...variant, index })))(
    '$name',
    async ({ name: _name, index, ...program }) => {
      // The failure flow and values are on by default, as in the playground.
      const { wasm, ...reply } = await zig.engine.compile({ flow: true, values: true, ...program });
      expect(reply.diagnostics.filter((diagnostic) => diagnostic.hint)).toEqual([]);
      for (const { name, ...input } of inputs) {
        const result = wasm
          ? await zig.engine.execute(wasm, { ...input, timeoutMs: LIMITS.maxRunMs })
          : compileErrorResult(reply);
        expect(result, `${name}\n${result.stderr}`).toMatchObject(CLAIMS[id][name][index]);
      }
    },
    600_000,
  );
});

test('a server with only 0.16 keeps most of the gallery, and what it keeps compiles as before', async () => {
  const kept = examplesFor(examples, ['0.16']);
  const dropped = examples.filter(({ id }) => !kept.some((example) => example.id === id));
  expect(dropped.map(({ id }) => id)).toEqual([
    'error-sets',
    'std-diagnostics',
    'distinct-ids',
    'unknown-enum-values',
    'two-releases',
    'package-errors',
    'generated-code',
    'c-library',
  ]);
  for (const { id, variants, inputs } of kept) {
    for (const [index, { name, ...program }] of variants.entries()) {
      const { ok, zig: version } = await zig.engine.check({ ...program, usize: 32 });
      expect([ok, version], `${id}: ${name}`).toEqual([
        CLAIMS[id][inputs[0].name][index].status !== 'compile_error',
        '0.16.0',
      ]);
    }
  }
}, 600_000);
