// Config headers, of which native.json holds what each release's `zig build` made. Null there is a failure.

/** As Zig source, and as the graph of steps has them. */
export const VALUES = {
  ON: ['true', 'boolean', true],
  OFF: ['false', 'boolean', false],
  ZERO: ['@as(i64, 0)', 'int', '0'],
  N_fast: ['@as(i64, -9)', 'int', '-9'],
  MODE: ['.fast', 'ident', 'fast'],
  TEXT: [String.raw`"a\"b'\\\t\xc3\xa9"`, 'string', 'a"b\'\\\t\xc3\xa9'],
  EMPTY: ['""', 'string', ''],
  DIGIT: ['"0"', 'string', '0'],
  SET: ['{}', 'defined', null],
  UNSET: ['null', 'undef', null],
} as const;

type Name = keyof typeof VALUES;
const ALL = Object.keys(VALUES) as Name[];
const each = (line: (name: string) => string, names: string[] = ALL) =>
  names.map((name) => `${line(name)}\n`).join('');

export const TEMPLATES: Record<string, [style: string, names: Name[], template: string]> = {
  'Blank-1': ['blank', ALL, ''],
  nasm: ['nasm', ALL, ''],
  undef: ['autoconf_undef', ALL, each((name) => `# undef ${name}`) + ' #undef ON\n#if 1\n'],
  'undef-unended': ['autoconf_undef', ['ON'], '#undef ON\nint x;'],
  'undef-crlf': ['autoconf_undef', ['ON'], 'a\r\n#undef ON\r\nb\r\n'],
  'undef-twice': ['autoconf_undef', ['ON'], '#undef ON\n#undef ON\n'],
  'undef-comment': ['autoconf_undef', ['ON'], '#undef ON /* why */\n'],
  'undef-unused': ['autoconf_undef', ['ON', 'OFF'], '#undef ON\n'],
  'undef-missing': ['autoconf_undef', ['ON'], '#undef ON\n#undef OFF\n'],
  at: ['autoconf_at', ALL, each((name) => `[@${name}@]`) + 'a@b c@@ON@ ${ON}'],
  'at-unused': ['autoconf_at', ['ON', 'OFF'], '@ON@\n'],
  cmake: [
    'cmake',
    ALL,
    each((name) => `#cmakedefine ${name} is @${name}@ `) + '#cmakedefine OTHER\n#cmakedefine ON\n',
  ],
  'cmake-01': ['cmake', ALL, each((name) => `# cmakedefine01 ${name}`, [...ALL, 'OTHER']) + 'end\n'],
  'cmake-nested': ['cmake', ['MODE', 'N_fast'], '${N_${MODE}} ${N_@MODE@} } $x \\${MODE} a@b c@ ${open'],
  'cmake-indented': ['cmake', ['ON'], ' \t#cmakedefine ON 1\n  #  cmakedefine01 ON\n#cmakedefined @ON@\n \n'],
  'cmake-crlf': ['cmake', ['ON'], 'a\r\n#cmakedefine ON 1\r\n#cmakedefine ON\r\nb\r\n'],
  'cmake-unused': ['cmake', ['ON', 'OFF'], '@ON@\n'],
  'cmake-missing': ['cmake', ['ON'], '@ON@ [@OFF@] [${OFF}]\n'],
  'cmake-bad-name': ['cmake', ['ON'], '@ON@ ${a b}\n'],
  meson: ['meson', ALL, each((name) => `#mesondefine ${name} // @ON@`) + ' #mesondefine @OFF@\n'],
};
