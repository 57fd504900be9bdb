import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const FILES = fs
  .readdirSync(path.join(import.meta.dirname, 'test'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll(path.sep, '/')}`);

/**
 * Most files take turns in a few processes, and share their modules, engine and browser. One that watches its
 * child processes, or replaces a module or the clock, gets a process to itself.
 */
const ISOLATED = FILES.filter((file) =>
  /processes\.mjs|vi\.mock\(|useFakeTimers/.test(
    fs.readFileSync(path.join(import.meta.dirname, file), 'utf8'),
  ),
);

/** These take longest. Started last, one would run on alone while the other core stood idle. */
const LONGEST = /test\/(conformance\/|gallery\/|package\/|engine\/(confinement|residents)|releases\/hosting)/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    // Vitest ends a shared process as soon as the next file is an isolated one.
    const rank = ({ moduleId, project }: TestSpecification): number =>
      (project.config.isolate ? 2 : 0) + (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export const COMMON = {
  // Tests run the real compiler, whose first start on a machine builds libc and the runtime.
  testTimeout: 120_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 60_000 } },
  // So that a proxy of the machine's is not asked for the tests' own servers.
  env: { no_proxy: `127.0.0.1,localhost,${process.env.no_proxy ?? process.env.NO_PROXY ?? ''}` },
};

export default defineConfig({
  test: {
    globalSetup: ['temp-folder', 'prepare-toolchain', 'shared-engine'].map(
      (name) => `test/support/${name}.ts`,
    ),
    // One more than the two cores that the suite is timed on, since many tests wait for a limit or a download.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        test: {
          ...COMMON,
          name: 'shared',
          include: FILES.filter((file) => !ISOLATED.includes(file)),
          isolate: false,
          provide: { isShared: true },
        },
      },
      { test: { ...COMMON, name: 'isolated', include: ISOLATED } },
    ],
  },
});
