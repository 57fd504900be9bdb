// Searching every example takes minutes. These correct ones come nearest to a finding.
import { expect, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const examples = await loadExamples();

test.each([
  ['free-on-error', 1],
  ['free-on-error', 2],
  ['values-or-diagnostics', 1],
])('%s, variant %i, has no findings', async (wanted, index) => {
  const { variants, inputs } = examples.find(({ id }) => id === wanted)!;
  const [{ name, ...program }, { name: _, ...input }] = [variants[index]!, inputs[0]!];
  const reply = await server.client.inject({ ...program, ...input });
  expect(reply).toMatchObject({ complete: true, findings: [] });
  expect(reply.points.length).toBeGreaterThan(5);
});
