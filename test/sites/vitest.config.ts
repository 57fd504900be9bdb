import { defineConfig } from 'vitest/config';
import { COMMON } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...COMMON,
    include: ['test/sites/*.{spec,test}.ts'],
    globalSetup: ['test/support/temp-folder.ts'],
    maxWorkers: 2,
    hookTimeout: 900_000,
  },
});
