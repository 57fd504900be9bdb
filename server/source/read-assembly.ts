import path from 'node:path';
import type { AssemblyFunction } from '../../common/schema/assembly.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { utf8Decode } from '../../common/text/bytes.ts';

/** These bound a reply, which a loop that is unrolled at compile time could make any size. */
export const MAX_ASSEMBLY_LINES = 20_000;
const MAX_LINE_LENGTH = 300;

export interface AssemblyContext {
  /** As the user sent them, without what was added at their ends. */
  files: Files;
  sourceDir: string;
  libDir: string;
}

/** LLVM writes a byte that is not ASCII as an octal escape. */
const unescape = (text: string): string =>
  Buffer.from(
    text.replace(
      /\\(?:([0-7]{3})|(.))/g,
      (_, octal, plain) => plain ?? String.fromCharCode(parseInt(octal, 8)),
    ),
    'latin1',
  ).toString();

const GENERIC = /__(?:anon|func)_\d+$/;
const STRING = '"((?:[^"\\\\]|\\\\.)*)"';
const FILE = new RegExp(`^\\.file\\s+(\\d+) ${STRING}(?: ${STRING})?`);

/** Numbers a function's labels from 1, as they appear, so that two functions can be compared. */
function withOwnLabels({ name, lines }: AssemblyFunction): AssemblyFunction {
  const labels = lines.flatMap(({ text }) => /^(\.LBB\d+_\d+):$/.exec(text)?.[1] ?? []);
  const numbers = new Map(labels.map((label, index) => [label, `.L${index + 1}`]));
  const renumber = (text: string): string =>
    text.replace(/\.LBB\d+_\d+/g, (label) => numbers.get(label) ?? label);
  return { name, lines: lines.map((line) => ({ ...line, text: renumber(line.text) })) };
}

/** Zig gives an instance of a generic function a wrong first line, so its prologue gets the line that follows. */
function withTrueHeader({ name, lines }: AssemblyFunction): AssemblyFunction {
  const body = GENERIC.test(name) ? lines.findIndex(({ line }) => line !== lines[0]!.line) : -1;
  return {
    name,
    lines: lines.map((line, index) => (index < body ? { ...lines[body]!, text: line.text } : line)),
  };
}

/** Picks the user's own functions out of LLVM's assembly, in the order of the source, without directives. */
export function readAssembly(
  assembly: Uint8Array,
  { files, sourceDir, libDir }: AssemblyContext,
): { functions: AssemblyFunction[]; isCut: boolean } {
  const lineCounts = new Map([...files].map(([file, bytes]) => [file, utf8Decode(bytes).split('\n').length]));
  const nameOf = (full: string): string => {
    const inside = [sourceDir, libDir]
      .map((dir) => path.relative(dir, full))
      .find((name) => !name.startsWith('..'));
    return (inside ?? path.basename(full)).replaceAll(path.sep, '/');
  };
  const fileNames = new Map<string, string>();
  const found: AssemblyFunction[] = [];
  let current: { name: string; lines?: AssemblyFunction['lines'] } | undefined;
  let place = { file: '', line: 0 };
  let count = 0;

  for (const [raw] of Buffer.from(assembly)
    .toString('latin1')
    .matchAll(/[^\n]+/g)) {
    const text = raw.replace(/^\t/, '');
    const [, number, folder = '', name = ''] = FILE.exec(text) ?? [];
    const [, symbol] = /^\.type\s+"?(?:\.L)?(.*?)"?,[@%]function$/.exec(text) ?? [];
    const [, fileNumber, line] = /^\.loc\s+(\d+) (\d+)/.exec(text) ?? [];
    if (number) fileNames.set(number, nameOf(path.resolve(sourceDir, unescape(folder), unescape(name))));
    else if (symbol) current = { name: unescape(symbol).slice(0, MAX_LINE_LENGTH) };
    else if (text.startsWith('.Lfunc_end')) current = undefined;
    else if (current && fileNumber) {
      // Line 0 marks code that the optimizer made from several lines.
      if (Number(line) || !current.lines)
        place = { file: fileNames.get(fileNumber) ?? '', line: Number(line) };
      if (current.lines) continue;
      // A function's first place tells whose it is. Past the end of a file is what we added.
      const isOwn =
        files.has(place.file) && (place.line <= lineCounts.get(place.file)! || GENERIC.test(current.name));
      if (isOwn) found.push({ name: current.name, lines: (current.lines = []) });
      else current = undefined;
    } else if (current?.lines && /^(?:[a-z]|\.LBB\d+_\d+:)/i.test(text) && ++count <= MAX_ASSEMBLY_LINES) {
      const plain = text.slice(0, MAX_LINE_LENGTH).replace('\t', ' ');
      current.lines.push({ text: Buffer.from(plain, 'latin1').toString(), ...place });
    }
  }
  const order = [...files.keys()];
  const functions = found
    .filter(({ lines }) => lines.length)
    .map((each) => withOwnLabels(withTrueHeader(each)))
    .sort(
      ({ lines: [a] }, { lines: [b] }) =>
        order.indexOf(a!.file) - order.indexOf(b!.file) || a!.line - b!.line,
    );
  return { functions, isCut: count > MAX_ASSEMBLY_LINES };
}
