import { expect, test } from 'vitest';
import { BUILD_RULES } from '../../releases/build-rules.ts';
import { configHeaderSchema, renderConfigHeader } from '../../server/engine/project/config-header.ts';
import { Refused } from '../../server/engine/project/step-errors.ts';
import NATIVE from './config-headers/native.json' with { type: 'json' };
import { TEMPLATES, VALUES } from './config-headers/templates.ts';

test.for(Object.keys(TEMPLATES))('the header %s is what each release writes', (name) => {
  const [tag, names, template] = TEMPLATES[name]!;
  const header = configHeaderSchema.parse({
    values: names.map((each) => [each, { tag: VALUES[each][1], value: VALUES[each][2] }]),
    style: { tag, value: template ? { tag: 'cwd_relative', value: 'template' } : null },
    include_path: `${name}.h`,
  });
  function render(release: string) {
    try {
      return renderConfigHeader(header, template, BUILD_RULES[release]!);
    } catch (error) {
      if (error instanceof Refused) return null;
      throw error;
    }
  }
  const native = NATIVE[name as keyof typeof NATIVE];
  expect(Object.fromEntries(Object.keys(native).map((release) => [release, render(release)]))).toEqual(
    native,
  );
});
