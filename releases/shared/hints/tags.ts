import type { HintRule } from '../../hint-rule.ts';
import { renames } from './members.ts';

/** The tags of these types in `std.builtin` went from TitleCase to snake_case. */
export const RECASED_TAGS: Record<string, string> = {
  Type: 'Type Void Bool NoReturn Int Float Pointer Array Struct ComptimeFloat ComptimeInt Undefined Null Optional ErrorUnion ErrorSet Enum Union Fn Opaque Vector EnumLiteral',
  'Type.Pointer.Size': 'One Many Slice C',
  'Type.ContainerLayout': 'Auto Extern Packed',
  Endian: 'Big Little',
  AtomicOrder: 'Unordered Monotonic Acquire Release AcqRel SeqCst',
  CallingConvention: 'C Inline Naked',
  FloatMode: 'Strict Optimized',
  GlobalLinkage: 'Strong Weak',
};

/** The release that did it, where that is after 0.13. */
const RECASED_IN: Record<string, string> = {
  Type: '0.14',
  'Type.Pointer.Size': '0.14',
  CallingConvention: '0.15',
};

const KEYWORDS = new Set(['struct', 'enum', 'union', 'fn', 'opaque', 'extern', 'packed', 'inline']);

export function recase(tag: string): string {
  const name = tag === 'NoReturn' ? 'noreturn' : tag.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  return KEYWORDS.has(name) ? `@"${name}"` : name;
}

export const TAG_RULES: HintRule[] = [
  ...Object.entries(RECASED_TAGS).flatMap(([type, tags]) =>
    tags.split(' ').map((tag) => ({
      missing: [`builtin.${type}.${tag}`],
      hint: `\`.${tag}\` is now \`.${recase(tag)}\`: the tags of \`std.builtin.${type}\` are all in lower case.`,
      since: RECASED_IN[type] ?? '0.13',
      fix: renames({ [tag]: recase(tag) }),
    })),
  ),
  {
    until: '0.16',
    since: '0.14',
    missing: ['builtin.Type.StructField.default_value'],
    hint: 'This is now `default_value_ptr`. `field.defaultValue()` gives the value itself.',
    fix: renames({ default_value: 'default_value_ptr' }),
  },
  {
    until: '0.16',
    since: '0.14',
    missing: ['builtin.Type.StructField.field_type', 'builtin.Type.UnionField.field_type'],
    hint: '`.field_type` is now `.type`.',
    fix: renames({ field_type: 'type' }),
  },
  {
    until: '0.16',
    since: '0.14',
    missing: ['builtin.Type.Fn.args'],
    hint: '`.args` is now `.params`.',
    fix: renames({ args: 'params' }),
  },
];
