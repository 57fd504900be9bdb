// Measures zigpen beside the stock compiler: `npm run bench -- [MEASURE…]`. See docs/performance.md.
import path from 'node:path';
import { runnerImport } from 'vite';

// Through Vite, because Node 20 cannot load TypeScript.
const { module } = await runnerImport(path.resolve(import.meta.dirname, '../test/bench/main.ts'));
await module.bench(process.argv.slice(2));
