import { utf8Encode } from '../../common/text/bytes.ts';

/** What the user types to running programs. Every variant reads all of it, so that they get the same input. */
export class TypedInput {
  text = '';
  /** Ctrl-D was pressed. */
  ended = false;
  #waiting: (() => void)[] = [];

  type(text: string, ends = false): void {
    this.text += text;
    this.ended ||= ends;
    for (const wake of this.#waiting.splice(0)) wake();
  }

  /** One program's stdin. Like a terminal it gives a line at a time, and nothing at the end. */
  reader(echo: (line: string) => void): () => Promise<Uint8Array> {
    let position = 0;
    return async () => {
      while (position === this.text.length && !this.ended)
        await new Promise<void>((wake) => this.#waiting.push(wake));
      const line = this.text.slice(position, this.text.indexOf('\n', position) + 1 || undefined);
      position += line.length;
      echo(line);
      return utf8Encode(line);
    };
  }
}
