import type { HintRule } from '../../hint-rule.ts';
import { CONTAINER_RULES } from './containers.ts';
import { FORMAT_RULES } from './formatting.ts';
import { FRAGMENT_RULES } from './fragments.ts';
import { IO_RULES } from './io.ts';
import { LANGUAGE_RULES } from './language.ts';
import { SYSTEM_RULES } from './system.ts';
import { TAG_RULES } from './tags.ts';
import { TARGET_RULES } from './target.ts';

/** Older programs have no `init`, so advice that uses it must say where it comes from. */
function explainInit(rule: HintRule): HintRule {
  if (!/\binit\.(?:io|gpa|minimal|environ_map)\b/.test(rule.hint)) return rule;
  return { ...rule, hint: `${rule.hint} \`init\` comes from \`pub fn main(init: std.process.Init) !void\`.` };
}

/** They are worded for 0.16. Other releases take those that hold there; see `since` and `until`. */
export const RULES: readonly HintRule[] = [
  ...IO_RULES,
  ...FORMAT_RULES,
  ...CONTAINER_RULES,
  ...SYSTEM_RULES,
  ...TAG_RULES,
  ...LANGUAGE_RULES,
  ...TARGET_RULES,
  ...FRAGMENT_RULES,
];

export const HINT_RULES = RULES.map(explainInit);
