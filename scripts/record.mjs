// Records the conformance suite's expected results from native Zig: `npm run record -- [NAME_PART…]`.
import path from 'node:path';
import { runnerImport } from 'vite';

// Through Vite, because Node 20 cannot load TypeScript.
const { module } = await runnerImport(
  path.resolve(import.meta.dirname, '../test/conformance/support/record.ts'),
);
module.record(process.argv.slice(2));
