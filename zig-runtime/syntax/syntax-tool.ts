import { utf8Decode } from '../../common/text/bytes.ts';

export interface Edit {
  offset: number;
  text: string;
}

/** A place that the added text refers to by number. */
export interface Mark {
  offset: number;
  name: string;
  detail: string;
}

export interface Rewrite {
  edits: Edit[];
  marks: Mark[];
}

export type RewriteKind = 'recordFlow' | 'forceFailures' | 'reportSignatures';

/** Zig's parser. Each call gives null for source that does not parse, or is too much for it. */
export interface SyntaxTool {
  format(source: Uint8Array): string | null;
  rewrite(kind: RewriteKind, source: Uint8Array, firstId: number): Rewrite | null;
}

type Exports = { memory: WebAssembly.Memory } & Record<
  'allocateSource' | 'format' | RewriteKind,
  (value?: number) => number
>;

/** Zig writes a string that is not valid UTF-8 as an array of its bytes. */
const reviveText = (_key: string, value: unknown): unknown =>
  Array.isArray(value) && typeof value[0] === 'number' ? utf8Decode(Uint8Array.from(value)) : value;

/** `module` is built from zig/syntax/main.zig. */
export function createSyntaxTool(module: WebAssembly.Module): SyntaxTool {
  function call<Reply>(
    operation: 'format' | RewriteKind,
    source: Uint8Array,
    argument?: number,
  ): Reply | null {
    const exports = new WebAssembly.Instance(module).exports as Exports;
    try {
      const pointer = exports.allocateSource(source.length);
      new Uint8Array(exports.memory.buffer).set(source, pointer);
      const start = exports[operation](argument);
      const reply = new Uint8Array(exports.memory.buffer, start);
      return JSON.parse(utf8Decode(reply.subarray(0, reply.indexOf(0))), reviveText);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) return null;
      throw error;
    }
  }
  return { format: (source) => call('format', source), rewrite: call };
}
