// What `zig --listen=-` writes; see std/zig/Server.zig and std/zig/ErrorBundle.zig.
import { Reader } from '../../../zig-runtime/wasm/reader.ts';

const Tag = { errorBundle: 1, emitDigest: 2 };
const DIGEST_BYTES = 16;

/** Lines and columns count from 1, and paths are the server's. */
export interface Location {
  path: string;
  line: number;
  column: number;
  span: { start: number; end: number };
  sourceLine: string | undefined;
  /** How the compiler came to analyze this place, nearest first. */
  references: Location[];
}

export interface CompilerMessage {
  text: string;
  location: Location | undefined;
  notes: CompilerMessage[];
}

export interface CompilerReply {
  errors: CompilerMessage[];
  /** What `@compileLog` printed. */
  log: string;
  /** The name of the folder in the cache that holds the output. */
  digest: string | undefined;
}

function readErrorBundle(body: Reader): Omit<CompilerReply, 'digest'> {
  const [wordCount, stringBytes] = [body.u32(), body.u32()];
  const words = body.take(4 * wordCount);
  const strings = body.take(stringBytes);
  if (wordCount === 0) return { errors: [], log: '' };

  const at = (index: number): Reader => new Reader(words, 4 * index);
  const texts = new Map<number, string>();
  function text(offset: number): string {
    if (!texts.has(offset)) texts.set(offset, new Reader(strings, offset).cString());
    return texts.get(offset)!;
  }
  const repeat = <Item>(count: number, read: () => Item): Item[] => Array.from({ length: count }, read);

  function location(index: number): Location | undefined {
    if (index === 0) return undefined;
    const fields = at(index);
    const [path, line, column] = [text(fields.u32()), fields.u32() + 1, fields.u32() + 1];
    const [start, main, end, sourceLine] = [fields.u32(), fields.u32(), fields.u32(), fields.u32()];
    const references = repeat(fields.u32(), () => {
      fields.u32(); // The name of the declaration.
      return location(fields.u32());
    });
    return {
      path,
      line,
      column,
      span: { start: Math.max(1, column - (main - start)), end: column + Math.max(1, end - main) },
      sourceLine: sourceLine === 0 ? undefined : text(sourceLine),
      references: references.filter((reference) => reference !== undefined),
    };
  }

  function message(index: number): CompilerMessage {
    const fields = at(index);
    const messageText = text(fields.u32());
    fields.u32(); // How often it was repeated.
    return {
      text: messageText,
      location: location(fields.u32()),
      notes: repeat(fields.u32(), () => message(fields.u32())),
    };
  }

  const list = at(0);
  const [count, indexes, log] = [list.u32(), at(list.u32()), list.u32()];
  return { errors: repeat(count, () => message(indexes.u32())), log: log === 0 ? '' : text(log) };
}

/** Undefined if the compiler did not finish its update. Older ones send no error bundle when there is no error. */
export function readCompilerReply(stdout: Uint8Array, exitedCleanly = false): CompilerReply | undefined {
  const HEADER_BYTES = 8;
  const reader = new Reader(stdout);
  let digest: string | undefined;
  while (reader.end - reader.position >= HEADER_BYTES) {
    const [tag, length] = [reader.u32(), reader.u32()];
    if (length > reader.end - reader.position) return undefined;
    const body = reader.section(length);
    if (tag === Tag.errorBundle) return { ...readErrorBundle(body), digest };
    if (tag === Tag.emitDigest) {
      body.byte(); // Flags.
      const output = Buffer.from(body.take(length - 1));
      // Older compilers give the output's path, whose last folder is named by the digest.
      digest =
        output.length === DIGEST_BYTES ? output.toString('hex') : output.toString().split(/[/\\]/).at(-2);
    }
  }
  return exitedCleanly && stdout.length > 0 ? { errors: [], log: '', digest } : undefined;
}
