import { defineConfig } from 'vitest/config';
import main from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...main.test,
    include: ['test/other-browsers/*.spec.ts'],
    testTimeout: 600_000,
    reporters: 'verbose',
    hideSkippedTests: true,
  },
});
