import { defineConfig } from 'vitest/config';
import { COMMON } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...COMMON,
    include: ['test/other-browsers/*.spec.ts'],
    testTimeout: 600_000,
    reporters: 'verbose',
    hideSkippedTests: true,
  },
});
