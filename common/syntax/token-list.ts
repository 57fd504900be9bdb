import { tokenize, type Token } from './tokenize.ts';

const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

export const isName = (token: Token | undefined): token is Token =>
  token?.kind === 'name' || token?.kind === 'type' || token?.kind === 'function';

/** A file's tokens without its comments, with brackets paired even while the code is half typed. */
export class TokenList {
  readonly tokens: Token[] = [];
  /** The doc comment before a token, by the token's index. */
  readonly docs = new Map<number, string>();
  readonly fileDoc: string;
  readonly source: string;
  readonly #partners = new Map<number, number>();

  constructor(source: string) {
    this.source = source;
    const fileDoc: string[] = [];
    for (const token of tokenize(source)) {
      const index = this.tokens.length;
      const line = token.text.slice(3).replace(/^ /, '');
      if (token.kind !== 'comment') this.tokens.push(token);
      else if (token.text.startsWith('//!') && index === 0) fileDoc.push(line);
      else if (/^\/\/\/(?!\/)/.test(token.text))
        this.docs.set(index, `${this.docs.get(index) ?? ''}${line}\n`);
    }
    this.fileDoc = fileDoc.join('\n');
    this.#pairBrackets();
  }

  #pairBrackets(): void {
    const open: number[] = [];
    this.tokens.forEach(({ kind, text }, index) => {
      if (kind !== 'symbol') return;
      if ('([{'.includes(text)) open.push(index);
      // A closing brace also ends any parenthesis that was left open inside it.
      while (text === '}' && open.length && this.text(open.at(-1)!) !== '{') {
        this.#partners.set(open.pop()!, index - 1);
      }
      if (!open.length || OPENER_OF[text] !== this.text(open.at(-1)!)) return;
      this.#partners.set(index, open.at(-1)!).set(open.pop()!, index);
    });
    for (const index of open) this.#partners.set(index, this.tokens.length);
  }

  text(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  offset(index: number): number {
    return this.tokens[index]?.from ?? this.source.length;
  }

  /** The other end of a bracket, or the token itself. */
  partner(index: number): number {
    return this.#partners.get(index) ?? index;
  }

  /** The first token in the range and outside any brackets that passes `test`, or else `end`. */
  find(start: number, end: number, test: (text: string, index: number) => boolean): number {
    for (let index = start; index < end; index = Math.max(index, this.partner(index)) + 1) {
      if (test(this.text(index), index)) return index;
    }
    return end;
  }

  /** The range's code on one line. */
  code(start: number, end: number): string {
    let code = '';
    for (let index = start; index < end; index++) {
      const touches = this.offset(index - 1) + this.text(index - 1).length === this.offset(index);
      code += (touches || index === start ? '' : ' ') + this.text(index);
    }
    return code.replaceAll('( ', '(').replace(/,? \)/g, ')');
  }

  /** The names in a chain such as `std.ArrayList(u8).empty`, passing over calls and unwrapping. */
  path(start: number): string[] | undefined {
    let index = start;
    while (['try', 'comptime', '&', '*', '?', 'const'].includes(this.text(index))) index++;
    const first = this.text(index);
    if (!isName(this.tokens[index]) && first !== '@import' && first !== '@This') return undefined;
    const path = first === '@import' ? [first, this.text(index + 2).slice(1, -1)] : [first];
    for (index++; ; index++) {
      if (this.text(index) === '(') index = this.partner(index);
      else if (this.text(index) !== '.') return path;
      else if (isName(this.tokens[++index])) path.push(this.text(index));
    }
  }
}
