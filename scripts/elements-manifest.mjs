// The widget's custom-elements manifest, for editors and documentation tools. A test holds it to the elements.

const TEXT = 'string';

const SHARED_ATTRIBUTES = [
  ['snippet', TEXT, 'The id of a shared snippet to show.'],
  ['mode', "'run' | 'test'", 'Default: run, or test if there are tests and no main.'],
  ['optimize', "'Debug' | 'ReleaseSafe' | 'ReleaseFast' | 'ReleaseSmall'", 'Default: Debug.'],
  ['flow', "'on' | 'off'", 'Whether to show the errors and nulls that the program handled.'],
  ['stdin', TEXT, 'Standard input.'],
  ['args', TEXT, 'Arguments, split at spaces, with quotes as in a shell.'],
  ['readonly', 'boolean', 'The code cannot be edited.'],
  ['theme', "'light' | 'dark' | 'auto'", "Default: the page's color-scheme."],
  ['server', TEXT, 'The address of the zigpen server that compiles.'],
];

/** Only `zigpen build` reads these, so they have no property. */
const BUILD_ATTRIBUTES = [
  ['expect', TEXT, 'The outcome that `zigpen build` must see.'],
  ['expect-stdout', TEXT, 'The standard output that `zigpen build` must see.'],
];

const PARTS = {
  widget: 'The whole widget.',
  panes: 'The grid of variants.',
  header: "A variant's name and files.",
  code: "A variant's code, before and after the editor loads.",
  input: 'The stdin and args fields.',
  toolbar: 'The row of buttons.',
  run: 'The Run button.',
  message: 'Why something could not be done.',
  results: 'All that a run shows.',
  summary: 'The sentence on how the variants differ.',
  output: 'The text of stdout or stderr.',
};

const CSS_PROPERTIES = {
  surface: 'The background of code and results.',
  canvas: 'The background of headers and the toolbar.',
  border: 'Lines.',
  text: 'Text.',
  muted: 'Secondary text.',
  accent: 'The Run button and selections.',
  'on-accent': 'Text on the accent colour.',
  'accent-text': 'Warnings and focus rings.',
  error: 'Failures.',
  ok: 'Successes.',
  null: 'Nulls.',
  ...Object.fromEntries(
    ['keyword', 'builtin', 'type', 'function', 'string', 'literal', 'comment'].map((kind) => [
      kind,
      `The colour of a ${kind} in code.`,
    ]),
  ),
  font: 'The font of the controls.',
  'mono-font': 'The font of code and output.',
  'code-size': 'The size of code.',
  radius: 'The rounding of corners.',
  'max-height': 'The height at which code scrolls.',
};

const described = (table, prefix = '') =>
  Object.entries(table).map(([name, description]) => ({ name: prefix + name, description }));

const typed = ([name, text, description]) => ({ name, type: { text }, description });

const method = (name, text, description) => ({
  kind: 'method',
  name,
  description,
  return: { type: { text } },
});

const element = ({ name, tagName, description, attributes, result }) => ({
  kind: 'class',
  customElement: true,
  name,
  tagName,
  description,
  attributes: [
    ...attributes.map((row) => ({ ...typed(row), fieldName: row[0] })),
    ...BUILD_ATTRIBUTES.map(typed),
  ],
  members: [
    ...attributes.map((row) => ({ kind: 'field', ...typed(row), attribute: row[0], reflects: true })),
    method('run', `Promise<${result}>`, 'Runs the code as it is now.'),
    method('reset', 'void', "Puts back the page's own code and input, and clears the results."),
  ],
  events: [typed(['zigpen-result', 'CustomEvent<ResultDetail>', 'A variant has a result.'])],
  slots: [{ name: '', description: 'The code, in <pre> elements.' }],
  cssParts: described(PARTS),
  cssProperties: described(CSS_PROPERTIES, '--zigpen-'),
});

export function elementsManifest() {
  const path = 'dist/elements/index.js';
  const declarations = [
    element({
      name: 'ZigSnippet',
      tagName: 'zig-snippet',
      description: 'Zig code that the reader can edit and run.',
      attributes: [
        ['src', TEXT, 'The URL of main.zig.'],
        ['name', TEXT, 'Shown above the code.'],
        ...SHARED_ATTRIBUTES,
      ],
      result: 'Result',
    }),
    element({
      name: 'ZigCompare',
      tagName: 'zig-compare',
      description: 'Up to four Zig programs side by side, run on the same input.',
      attributes: SHARED_ATTRIBUTES,
      result: 'Result[]',
    }),
  ];
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return { schemaVersion: '2.1.0', modules: [{ kind: 'javascript-module', path, declarations, exports }] };
}
