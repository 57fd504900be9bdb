// `node scripts/call.mjs FILE NAME [ARG…]` calls a function of a TypeScript file, which Node 20 cannot load itself.
import path from 'node:path';
import { runnerImport } from 'vite';

const [file, name, ...args] = process.argv.slice(2);
await (await runnerImport(path.resolve(file))).module[name](args);
