import { HINT_RULES as earlier } from '../../shared/hints/index.ts';
import { holdingOn, type HintRule } from '../../hint-rule.ts';
import { LANGUAGE_RULES } from './language.ts';
import { LIBRARY_RULES } from './library.ts';
import { REFLECTION_RULES } from './reflection.ts';

/** `std.builtin` still works, but the compiler now calls it `lang`. */
const inLang = (rule: HintRule): HintRule => ({
  ...rule,
  missing: rule.missing?.map((name) => name.replace(/^builtin\./, 'lang.')),
});

export const HINT_RULES: readonly HintRule[] = [
  ...LANGUAGE_RULES,
  ...REFLECTION_RULES,
  ...LIBRARY_RULES,
  ...holdingOn('0.17', earlier).map(inLang),
];
