import { members } from '../../shared/hints/members.ts';
import type { HintRule } from '../../hint-rule.ts';

const inType = (kinds: string, names: string): string[] =>
  kinds.split(' ').flatMap((kind) => members(`lang.Type.${kind}`, names));

const COUNT = { '.fields.len': '.field_names.len' };

/** `@typeInfo` went from lists of structs to a list for each of their fields. */
export const REFLECTION_RULES: HintRule[] = [
  {
    missing: inType('Struct Union', 'fields'),
    hint: '`.fields` is now three lists, `.field_names`, `.field_types` and `.field_attrs`: `inline for (info.field_names, info.field_types) |name, T|`.',
    fix: { ...COUNT, '.fields[$a].name': '.field_names[$a]', '.fields[$a].type': '.field_types[$a]' },
  },
  {
    missing: inType('Enum', 'fields'),
    hint: '`.fields` is now two lists: `inline for (info.field_names, info.field_values) |name, value|`.',
    fix: { ...COUNT, '.fields[$a].name': '.field_names[$a]', '.fields[$a].value': '.field_values[$a]' },
  },
  {
    message: /^deprecated in favor of @typeInfo/,
    hint: '`std.meta.fields` is gone. `@typeInfo(T).@"struct"` has `.field_names` and `.field_types`, and an enum has `.field_values`.',
    fix: { '.fields($a).len': '.fieldNames($a).len' },
  },
  {
    missing: inType('Struct Union Enum Opaque', 'decls'),
    hint: '`.decls` is now `.decl_names`, a list of strings.',
    fix: { '.decls.len': '.decl_names.len', '.decls[$a].name': '.decl_names[$a]' },
  },
  {
    missing: inType('Fn', 'params args'),
    hint: '`.params` is now two lists, `.param_types` and `.param_attrs`.',
    fix: { '.params.len': '.param_types.len', '.params[$a].type': '.param_types[$a]' },
  },
  {
    missing: inType('Pointer', 'is_const is_volatile is_allowzero alignment address_space'),
    hint: 'These moved into `.attrs`, under their keywords: `.is_const` is `.attrs.@"const"`.',
    fix: { '.$name': ({ name = '' }) => (name.startsWith('is_') ? `.attrs.@"${name.slice(3)}"` : undefined) },
  },
  {
    missing: inType('Enum', 'is_exhaustive'),
    hint: 'This is now `.mode == .exhaustive`.',
    fix: { '$it.is_exhaustive': '($it.mode == .exhaustive)' },
  },
  {
    message: /^expected optional type, found 'lang\.Type\.ErrorSet'/,
    hint: 'The errors of a set are now a list of strings: `@typeInfo(E).error_set.error_names.?`.',
  },
  {
    missing: members('lang.Type', 'StructField UnionField EnumField Declaration Error'),
    hint: 'A field is no longer one struct. It has a name, a type or a value, and attributes such as `std.lang.Type.Struct.FieldAttributes`, each in a list of its own.',
  },
];
