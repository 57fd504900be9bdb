import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { html } from 'lit';
import type { Failure } from '../../common/schema/failure.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import { toElement } from './to-element.ts';

const ALLOCATES =
  /^(?:alloc\w*|alignedAlloc|create|dupe\w*|realloc|append(?:Slice)?|put|getOrPut|insert|ensure\w+Capacity|initCapacity|toOwnedSlice|clone|concat|join|\w+Alloc)$/;

/** An operand that is never forced, as in syntax/failures.zig: a test's check, or one that starts with a `.`. */
const UNFORCED =
  /^\s*(?:\.|(?:std\.)?(?:testing\.)?(?:expect(?:Eq|Error|Approx|Fmt|String|\()|checkAllAllocationFailures))/;

/** The first occurrence of what starts at `start` in a line, if it can be made to fail. A call is placed at its `(`. */
export function failureAt(
  text: string,
  start: number,
  end: number,
): Pick<Failure, 'kind' | 'column' | 'error'> | undefined {
  const code = maskLiterals(text);
  const [word, rest] = [code.slice(start, end), code.slice(end)];
  const columnOf = (index: number): number => utf8Encode(text.slice(0, index)).length + 1;
  if (['try', 'catch', 'orelse'].includes(word)) {
    const isCheck = word === 'catch' && /^\s*\w/.test(code) && UNFORCED.test(code);
    const isForced = word === 'try' ? !UNFORCED.test(rest) : !isCheck && !/^\s*unreachable\b/.test(rest);
    return isForced ? { kind: 'call', column: columnOf(start), error: null } : undefined;
  }
  const allocates =
    code[start - 1] === '.' && rest.startsWith('(') && word !== 'allocator' && ALLOCATES.test(word);
  return allocates ? { kind: 'allocation', column: columnOf(end), error: 'OutOfMemory' } : undefined;
}

export interface FailTarget {
  file: string;
  /** Without it, nothing is offered. */
  makeFail?: ((fail: Failure) => void) | undefined;
}

export const failHover = (target: () => FailTarget): Extension =>
  hoverTooltip(
    ({ state }, at) => {
      const { file, makeFail } = target();
      const [word, { from, text, number }] = [state.wordAt(at), state.doc.lineAt(at)];
      const found = word && makeFail && failureAt(text, word.from - from, word.to - from);
      if (!found) return null;
      const fail = (): void => makeFail({ ...found, file, line: number, occurrence: 1 });
      const button = html`<button class="cm-diagnosticAction" @click=${fail}>Make this fail</button>`;
      return { pos: word.from, end: word.to, above: true, create: () => ({ dom: toElement('doc', button) }) };
    },
    { hideOnChange: true },
  );
