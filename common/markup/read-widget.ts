import { gatherOptions } from '../project/build-options.ts';
import { MODES, OPTIMIZE_MODES } from '../schema/fields.ts';
import { MAX_VARIANTS } from '../schema/max-variants.ts';
import { ROOT_FILE } from '../schema/file-names.ts';
import type { Input, Program } from '../schema/program.ts';
import type { Build } from '../schema/project.ts';
import { isDecoration } from './block-text.ts';
import { hasDirectives, readWords } from './directives.ts';
import { hasEntry, needsFiles } from '../syntax/entry.ts';
import { carriersOf, firstAttribute, isPre, type ZigBlock } from './find-blocks.ts';
import { findAll, type MarkupElement } from './nodes.ts';
import {
  directivesOf,
  noCode,
  readBases,
  readCode,
  readFiles,
  type DeclaredFile,
  type FindById,
} from './read-files.ts';

/** Looks up one of a widget's attributes. */
export type Attributes = (name: string) => string | null;

/** A field that is added to `Program` or `Input` must get a reader below, or be left out here. */
export type Settings = Omit<Program, 'source' | 'files' | 'libc' | 'modules' | 'options' | 'fail'> & {
  /** As it was written. */
  fail?: string | undefined;
};
type WidgetInput = Omit<Input, 'env' | 'timeoutMs' | 'mergeOutput'>;

/** For each field, how to read it from the attribute of the same name. */
type Readers<Fields> = { [Name in keyof Fields]-?: (given: string, name: string) => Fields[Name] };

export interface DeclaredVariant {
  name: string;
  settings: Settings;
  /** The id of a shared snippet, whose first variant this is. */
  snippet?: string;
  files: DeclaredFile[];
  /** The files of each block that it extends, oldest first. */
  bases: DeclaredFile[][];
  /** Whether its statements are put in a `main`. */
  wrap?: boolean;
  /** Its author wrote it to be read, so a variable that it only declares is no error. */
  discardsUnused: boolean;
  attribute: Attributes;
}

/** What a widget's markup says, before anything is fetched. */
export interface Declaration {
  compares: boolean;
  /** The id of a shared snippet, which then gives the variants. */
  snippet: string | null;
  settings: Settings;
  variants: DeclaredVariant[];
  input: Input;
  attribute: Attributes;
}

const oneOf =
  <Value extends string>(values: readonly Value[]) =>
  (given: string, name: string): Value | undefined => {
    const value = values.find((candidate) => candidate.toLowerCase() === given.toLowerCase());
    if (given && !value) throw new Error(`${name}="${given}" is not one of ${values.join(', ')}.`);
    return value;
  };

const isOn = (given: string, name: string): boolean => oneOf(['on', 'off'])(given, name) !== 'off';

const SETTINGS: Readers<Omit<Settings, 'build'>> = {
  // The server knows which releases there are, and names them when it refuses one.
  zig: (given) => given || undefined,
  usize: (given, name) => (Number(oneOf(['32', '64'])(given, name)) || undefined) as Settings['usize'],
  mode: oneOf(MODES),
  optimize: oneOf(OPTIMIZE_MODES),
  flow: isOn,
  values: isOn,
  coverage: isOn,
  fail: (given) => given || undefined,
};

const BUILD: Readers<Omit<Build, 'args'>> = {
  step: (given) => given || undefined,
  options: (given, name) =>
    gatherOptions(
      readWords(given, name).map((word) => {
        const [, option, value = true] = /^(?:-D)?([^=]*)(?:=(.*))?/s.exec(word)!;
        return [option!, value];
      }),
    ),
};

const INPUT: Readers<WidgetInput> = { stdin: (given) => given, args: readWords };

/** The attributes that make the program and its input. */
export const FIELD_ATTRIBUTES = [...Object.keys({ ...SETTINGS, ...BUILD, ...INPUT }), 'extends', 'wrap'];

export const EXPECTATIONS = ['expect', 'expect-stdout', 'expect-stderr', 'expect-message'];

/** What a block of an upgraded page may pass on to its widget. */
export const BLOCK_ATTRIBUTES = ['name', ...FIELD_ATTRIBUTES, 'readonly', 'replay', 'theme', ...EXPECTATIONS];

export const DIRECTIVES = [...BLOCK_ATTRIBUTES, 'no-run', 'id'];

/** Whether a block gets a widget whatever its code is like: it is a whole program, or its author set it up. */
export const alwaysGetsWidget = ({ attribute }: ZigBlock, text: string): boolean =>
  hasDirectives(text) ||
  hasEntry(text) ||
  ['zig', 'mode', 'optimize', 'extends', 'wrap', 'stdin', 'args', ...EXPECTATIONS].some(
    (name) => attribute(name) !== null,
  );

/** The value of `no-run` where we set it, and not the author. */
export const LACKS_FILES = 'lacks files';

/** A directive outranks an attribute. */
function withDirectives(files: DeclaredFile[], attribute: Attributes): Attributes {
  const directives = directivesOf(files);
  const unknown = Object.keys(directives).find((name) => !DIRECTIVES.includes(name));
  if (unknown !== undefined)
    throw new Error(`"${unknown}" is not a directive. Use ${DIRECTIVES.join(', ')}.`);
  return (name) => directives[name] ?? attribute(name);
}

function readFields<Fields>(readers: Readers<Fields>, attribute: Attributes): Fields {
  const entries = Object.entries<(given: string, name: string) => unknown>(readers).map(([name, read]) => {
    const given = attribute(name);
    return [name, given === null ? undefined : read(given, name)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Beside a main.zig, a step or an option asks for build.zig. */
function readSettings(attribute: Attributes): Settings {
  const build = readFields(BUILD, attribute);
  return { ...readFields(SETTINGS, attribute), ...((build.step || build.options) && { build }) };
}

/** Unset, the code decides. Code that expects a compile error, and does not say which, is left as it is. */
function readWrap(attribute: Attributes): boolean | undefined {
  const given = attribute('wrap');
  if (given !== null) return isOn(given, 'wrap');
  const showsAnyError = attribute('expect') === 'compile_error' && !attribute('expect-message');
  return showsAnyError || attribute('mode') === 'test' ? false : undefined;
}

function variantOf(
  files: DeclaredFile[],
  given: Attributes,
  byId: FindById,
  isUpgraded: boolean,
): DeclaredVariant {
  const set = withDirectives(files, given);
  // An upgraded block is one file, so it cannot run if it needs another, unless its author says what happens.
  const lacksFiles =
    isUpgraded &&
    ['extends', ...EXPECTATIONS].every((name) => set(name) === null) &&
    files.some((file) => 'text' in file && needsFiles(file.text));
  const attribute: Attributes = (name) => (name === 'no-run' && lacksFiles ? LACKS_FILES : set(name));
  return {
    name: attribute('name') ?? '',
    files,
    settings: readSettings(attribute),
    bases: readBases(attribute('extends'), byId),
    wrap: readWrap(attribute),
    discardsUnused: isUpgraded && attribute('expect') !== 'compile_error',
    attribute,
  };
}

/** A bare block stands for a `<zig-snippet>` that has the block's `data-` attributes. */
function readVariant(part: MarkupElement, widget: MarkupElement, byId: FindById): DeclaredVariant {
  const own: Attributes = isPre(part)
    ? (name) => firstAttribute(carriersOf(part, widget), `data-${name}`)
    : (name) => part.getAttribute(name);
  const attribute: Attributes = (name) => own(name) ?? (name === 'name' ? null : widget.getAttribute(name));
  const [snippet, src, file] = ['snippet', 'src', 'file'].map(own);
  if (file && !snippet && isPre(part)) throw new Error(`Put ${file} in its variant's <zig-snippet>.`);
  const readOwn = (): DeclaredFile[] =>
    isPre(part) ? [{ name: ROOT_FILE, ...(src ? { src } : readCode(part)) }] : readFiles(part);
  const variant = variantOf(snippet ? [] : readOwn(), attribute, byId, own('data-upgraded') !== null);
  return snippet ? { ...variant, snippet } : variant;
}

function variantsOf(compare: MarkupElement): MarkupElement[] {
  const parts = findAll(compare, (child) => isPre(child) || child.localName === 'zig-snippet', isDecoration);
  if (!parts.length) throw noCode(compare);
  if (parts.length <= MAX_VARIANTS) return parts;
  throw new Error(`<zig-compare> takes 1 to ${MAX_VARIANTS} blocks or snippets, and has ${parts.length}.`);
}

/** Reads a `<zig-snippet>` or a `<zig-compare>`. Throws an Error that tells the page's author what to fix. */
export function readWidget(widget: MarkupElement, byId: FindById): Declaration {
  const compares = widget.localName === 'zig-compare';
  const snippet = widget.getAttribute('snippet') || null;
  const parts = snippet ? [] : compares ? variantsOf(widget) : [widget];
  const variants = parts.map((part) => readVariant(part, widget, byId));
  // The variants of a comparison share one input, which any of them may give.
  const attribute = withDirectives(
    variants.flatMap(({ files }) => files),
    (name) => widget.getAttribute(name),
  );
  const input = readFields(INPUT, attribute);
  return { compares, snippet, settings: readSettings(attribute), variants, input, attribute };
}

/** The same as reading the `<zig-snippet>` that stands in for this block. */
export function readBlock(block: ZigBlock, byId: FindById): Declaration {
  const variant = variantOf([{ name: ROOT_FILE, ...readCode(block.pre) }], block.attribute, byId, true);
  const { attribute } = variant;
  return {
    compares: false,
    snippet: null,
    settings: variant.settings,
    variants: [variant],
    input: readFields(INPUT, attribute),
    attribute,
  };
}
