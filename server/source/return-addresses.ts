import type { Files } from '../../common/schema/program-files.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';

const BUILTIN = '@returnAddress()';
/** As long as the builtin, so that no column moves. */
const STAND_IN = '_zigpen_caller()';
const DECLARATION = '\nconst _zigpen_caller = @import("std").zigpen.retAddr;\n';

function patch(source: string): string {
  const code = maskLiterals(source);
  const patched = source.replaceAll(BUILTIN, (text, at: number) =>
    code.startsWith(BUILTIN, at) ? STAND_IN : text,
  );
  return patched === source ? source : patched + DECLARATION;
}

/** On wasm `@returnAddress()` is 0, so this makes it read the shadow stack. Undefined if no file has one. */
export function withReturnAddresses(files: Files): Files | undefined {
  const changed = [...files].flatMap(([name, bytes]): [string, Uint8Array][] => {
    const source = name.endsWith('.zig') ? utf8Decode(bytes) : '';
    const patched = source.includes(BUILTIN) ? patch(source) : source;
    return patched === source ? [] : [[name, utf8Encode(patched)]];
  });
  return changed.length > 0 ? new Map([...files, ...changed]) : undefined;
}
