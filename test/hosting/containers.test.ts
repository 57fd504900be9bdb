// No container runs here, so this checks that the two files agree with each other and with the code.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { SETTING_KEYS, variableOf } from '../../server/support/settings.ts';

const [dockerfile, compose] = ['Dockerfile', 'compose.yaml'].map((name) =>
  fs.readFileSync(path.join(PACKAGE_ROOT, name), 'utf8'),
);

test('the workers have no route out, so the image has every release, where no old volume can hide them', () => {
  expect(compose).toMatch(/command: \[worker\]\n +networks: \[queue\][^]*queue:\n +internal: true/);
  const [build, image] = dockerfile.split(/^FROM .*/m).slice(1);
  expect(build).toContain('ZIGPEN_CACHE_DIR=/cache node dist/server/cli/main.js zig add all');
  expect(image).toMatch(/^COPY --from=build --chown=node \/cache\/zig \/cache\/zig$/m);
  expect(image).toMatch(/^ENV .*ZIGPEN_CACHE_DIR=\/cache\b/m);
  expect(image).not.toMatch(/^VOLUME .*\/cache/m);
});

test('they set only settings that exist', () => {
  expect(SETTING_KEYS.map(variableOf)).toEqual(
    expect.arrayContaining((dockerfile + compose).match(/ZIGPEN_\w+/g)!),
  );
});
