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
  readonly #enclosing: (number | undefined)[] = [];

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
      this.#enclosing.push(open.at(-1));
      if (kind !== 'symbol') return;
      if ('([{'.includes(text)) open.push(index);
      // A closing brace also ends any parenthesis that was left open inside it.
      while (text === '}' && open.length && this.text(open.at(-1)!) !== '{') {
        this.#partners.set(open.pop()!, index - 1);
      }
      if (!open.length || OPENER_OF[text] !== this.text(open.at(-1)!)) return;
      this.#partners.set(index, open.at(-1)!).set(open.pop()!, index);
    });
    this.#enclosing.push(open.at(-1));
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

  /** The bracket that is open at `index`, or -1. */
  enclosing(index: number): number {
    return this.#enclosing[Math.min(index, this.tokens.length)] ?? -1;
  }

  /** The ranges between the commas of the bracket at `open`. */
  items(open: number): [start: number, end: number][] {
    const items: [number, number][] = [];
    const close = this.end(open);
    for (let start = open + 1, end; start < close; start = end + 1) {
      end = this.find(start, close, (text) => text === ',');
      items.push([start, end]);
    }
    return items;
  }

  /** The token after the contents of the bracket at `open`, whether it is closed or not. */
  end(open: number): number {
    const close = this.partner(open);
    return this.partner(close) === open ? close : Math.min(close + 1, this.tokens.length);
  }

  /** The first token that starts at or after an offset. */
  indexAt(offset: number): number {
    const index = this.tokens.findIndex(({ from }) => from >= offset);
    return index < 0 ? this.tokens.length : index;
  }

  /** Where the chain of fields, calls and indexes starts that ends before `end`: `end` itself if there is none. */
  chainStart(end: number, floor = 0): number {
    let start = end;
    // A caller that only asks whether it starts at `floor` need not walk a longer chain to its start.
    while (start >= floor) {
      const token = this.tokens[start - 1];
      const open = this.partner(start - 1);
      const isUnwrap = ['?', '*'].includes(this.text(start - 1)) && this.text(start - 2) === '.';
      if (open < start - 1 && token!.text !== '}') {
        // The condition of an `if` or a loop is no part of what follows it.
        if (['if', 'while', 'for'].includes(this.text(open - 1))) return start;
        start = open;
      } else if (isUnwrap || token?.kind === 'builtin' || token?.kind === 'string' || isName(token)) {
        if (this.text(start - 2) !== '.') return start - 1;
        start -= 2;
      } else return start;
    }
    return start;
  }
}
