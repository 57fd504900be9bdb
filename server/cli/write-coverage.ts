import fs from 'node:fs';
import { describeCoverage, toLcov } from '../../common/failures/coverage.ts';
import type { FileCoverage } from '../../common/schema/failure.ts';
import type { LoadedProgram } from './load-program.ts';

/** `zigpen test --coverage a.zig b.zig` would otherwise overwrite a.zig. */
export function checkCoverageFile(file: string): void {
  if (/\.(?:zig|zon|c|h)$/.test(file))
    throw new Error(`--coverage takes the file to write, such as lcov.info, and not ${file}.`);
}

export function writeCoverage(file: string, coverage: FileCoverage[], { pathOf }: LoadedProgram): void {
  fs.writeFileSync(file, toLcov(coverage, pathOf));
  console.error(`coverage: ${describeCoverage(coverage)}`);
}
