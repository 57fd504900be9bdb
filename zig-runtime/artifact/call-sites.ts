import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Frame } from '../../common/schema/result.ts';
import { DEPTH_SHIFT, CallSiteKind, type Handler, type CallSiteTable } from './format.ts';

export const siteOfAddress = (address: number): number => address & ((1 << DEPTH_SHIFT) - 1);

/** Native frames show an address. Ours depends on the place alone, so that every build prints the same. */
function addressOf({ file, line, column }: Frame): string {
  let hash = 0x811c9dc5;
  for (const byte of utf8Encode(`${file}:${line}:${column}`)) hash = Math.imul(hash ^ byte, 0x01000193);
  return `0x${(0x1000000 | (hash & 0xffffff)).toString(16)}`;
}

/** Looks up the places that a running artifact reports by number. */
export class CallSites {
  readonly #table: CallSiteTable;
  readonly #files: Files;
  readonly #lines = new Map<string, string[]>();

  constructor(table: CallSiteTable, files: Files) {
    this.#table = table;
    this.#files = files;
  }

  isUsers({ file }: Frame): boolean {
    return this.#files.has(file);
  }

  hasFunction(name: string): boolean {
    return this.#table.functions.includes(name);
  }

  isInlined(address: number): boolean {
    return this.#table.kind[siteOfAddress(address) - 1] === CallSiteKind.inlined;
  }

  /** Undefined for a number that is no site, which a program can make up. */
  frame(address: number): Frame | undefined {
    const table = this.#table;
    const index = siteOfAddress(address) - 1;
    const fileIndex = table.file[index];
    if (fileIndex === undefined) return undefined;
    const [file, line] = [table.files[fileIndex]!, table.line[index]!];
    return {
      file,
      line,
      column: table.column[index]!,
      function: table.functions[table.function[index]!]!,
      sourceLine: table.libraryLines[fileIndex]?.[line] ?? this.#userLine(file, line),
    };
  }

  inlinedIn(address: number): Handler[] {
    return this.#table.inlinedIn?.[siteOfAddress(address)] ?? [];
  }

  handlerFrame(handler: Handler): Frame {
    return { ...handler, sourceLine: this.#userLine(handler.file, handler.line) };
  }

  /** The innermost of the user's own frames, for a sentence: "main.zig:8:16 in main". */
  describeOwnPlace(stack: number[]): string | undefined {
    const frame = stack.flatMap((address) => this.frame(address) ?? []).find((each) => this.isUsers(each));
    return frame && `${frame.file}:${frame.line}:${frame.column} in ${frame.function}`;
  }

  /** A frame as `std.debug` prints it. */
  describe(address: number): string {
    const frame = this.frame(address);
    if (!frame) return `???:?:?: 0x${(address >>> 0).toString(16)} in ??? (???)\n`;
    const { file, line, column, sourceLine } = frame;
    const unit = this.isUsers(frame) ? 'main.zig' : 'std.zig';
    const heading = `${file}:${line}${column > 0 ? `:${column}` : ''}: ${addressOf(frame)} in ${frame.function} (${unit})\n`;
    if (sourceLine === '') return heading;
    return `${heading}${sourceLine}\n${column > 0 ? '^'.padStart(column) : ''}\n`;
  }

  #userLine(file: string, line: number): string {
    if (!this.#lines.has(file))
      this.#lines.set(file, utf8Decode(this.#files.get(file) ?? new Uint8Array()).split('\n'));
    return this.#lines.get(file)![line - 1] ?? '';
  }
}
